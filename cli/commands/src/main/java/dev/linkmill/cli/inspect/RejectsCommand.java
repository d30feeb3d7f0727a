package dev.linkmill.cli.inspect;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.linkmill.cli.command.RejectMessages;
import dev.linkmill.cli.command.Subcommand;
import dev.linkmill.cli.command.Terminal;
import dev.linkmill.cli.options.SnapshotOptions;
import dev.linkmill.store.Snapshot;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "rejects",
    description = "Lists the records and links that were set aside, with position and reason.",
    footer = {"  linkmill rejects --store graph"})
public final class RejectsCommand extends Subcommand {
  @Mixin SnapshotOptions source;

  @Option(names = "--json", description = "Prints one JSON object a line.")
  boolean json;

  @Override
  protected void run(Terminal terminal) {
    Snapshot snapshot = source.open();
    if (snapshot.manifest().rejects().isEmpty()) {
      terminal.note("Nothing was rejected");
    }
    ObjectMapper mapper = new ObjectMapper();
    terminal.print(
        snapshot
            .rejectedRecords()
            .map(
                reject ->
                    json
                        ? mapper.valueToTree(reject).toString()
                        : RejectMessages.describe(reject)));
  }
}
