package dev.linkmill.cli.history;

import dev.linkmill.LinkmillException;
import dev.linkmill.cli.command.HumanNumbers;
import dev.linkmill.cli.command.Subcommand;
import dev.linkmill.cli.command.Terminal;
import dev.linkmill.cli.options.StoreOption;
import dev.linkmill.store.history.StoreVerifier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "verify",
    description =
        "Reads and checks every file of every snapshot, and prints each fault with its file and"
            + " offset.",
    footer = {"  linkmill verify --store graph"})
public final class VerifyCommand extends Subcommand {
  @Mixin StoreOption store;

  @Override
  protected void run(Terminal terminal) {
    StoreVerifier.Report report =
        StoreVerifier.verify(
            store.storage(),
            (done, all) ->
                terminal.progress(
                    () ->
                        "Checked "
                            + HumanNumbers.count(done)
                            + " of "
                            + HumanNumbers.count(all, "file")));
    String checked =
        HumanNumbers.count(report.snapshots(), "snapshot")
            + " and "
            + HumanNumbers.count(report.files(), "data file")
            + " of "
            + HumanNumbers.bytes(report.bytes());
    if (!report.faults().isEmpty()) {
      report.faults().forEach(fault -> terminal.report(Terminal.printable(fault)));
      throw new LinkmillException(
          HumanNumbers.count(report.faults().size(), "fault")
              + " in "
              + checked
              + ". Restore those files from a backup, or roll back to a snapshot without them");
    }
    terminal.print("No faults in " + checked);
  }
}
