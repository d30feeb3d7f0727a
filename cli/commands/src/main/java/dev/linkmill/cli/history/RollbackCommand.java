package dev.linkmill.cli.history;

import dev.linkmill.cli.command.Subcommand;
import dev.linkmill.cli.command.Terminal;
import dev.linkmill.cli.options.SnapshotOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "rollback",
    description =
        "Makes an earlier snapshot current, with its input positions, and stops all running"
            + " writers.",
    footer = {"  linkmill rollback --store graph --snapshot march"})
public final class RollbackCommand extends Subcommand {
  @Mixin SnapshotOptions source;

  @Override
  protected void run(Terminal terminal) {
    require(source.isGiven(), "rollback needs --snapshot or --at");
    long target = source.open().manifest().snapshot();
    terminal.print(
        "Snapshot "
            + source.store().history().rollBack(target).snapshot()
            + " is current, and holds what snapshot "
            + target
            + " held");
  }
}
