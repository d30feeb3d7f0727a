package dev.linkmill.cli.history;

import dev.linkmill.cli.command.Subcommand;
import dev.linkmill.cli.command.Terminal;
import dev.linkmill.cli.options.SnapshotOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "tag",
    description = "Names a snapshot, which then does not expire.",
    footer = {"  linkmill tag --store graph march", "  linkmill tag --store graph --delete march"})
public final class TagCommand extends Subcommand {
  @Mixin SnapshotOptions source;

  @Parameters(
      paramLabel = "NAME",
      description = "Letters, digits, dots, dashes and underscores; not a number.")
  String name;

  @Option(names = "--delete", description = "Removes the tag instead.")
  boolean delete;

  @Override
  protected void run(Terminal terminal) {
    require(!delete || !source.isGiven(), "--delete takes only the tag's name");
    if (delete) {
      source.store().history().untag(name);
      terminal.print("Removed the tag " + name);
    } else {
      long snapshot = source.open().manifest().snapshot();
      source.store().history().tag(name, snapshot);
      terminal.print("Tagged snapshot " + snapshot + " as " + name);
    }
  }
}
