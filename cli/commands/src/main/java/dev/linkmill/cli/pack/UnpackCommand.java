package dev.linkmill.cli.pack;

import dev.linkmill.cli.command.Subcommand;
import dev.linkmill.cli.command.Terminal;
import dev.linkmill.cli.files.PackedArgument;
import dev.linkmill.codec.packed.PackedGraph;
import dev.linkmill.connectors.export.tsv.TsvWriter;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "unpack",
    description = "Prints a packed file's links as TSV.",
    footer = {"  linkmill unpack graph.lm > graph.tsv"})
public final class UnpackCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "What `linkmill pack` wrote.")
  Path file;

  @Override
  protected void run(Terminal terminal) {
    PackedGraph graph = PackedGraph.open(PackedArgument.map(file));
    terminal.write(output -> new TsvWriter(output).write(graph));
  }
}
