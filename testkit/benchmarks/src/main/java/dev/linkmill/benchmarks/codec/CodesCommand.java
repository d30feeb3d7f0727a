package dev.linkmill.benchmarks.codec;

import dev.linkmill.benchmarks.harness.ReportingCommand;
import dev.linkmill.codec.graph.Adjacency;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code linkmill bench codes}. */
@Command(
    name = "codes",
    description =
        "Measure the classic integer codes beside hybrid integers, on the gaps of graphs.",
    footer = {"", "Example: linkmill bench codes cnr-2000.graph wiki-Vote.txt"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class CodesCommand extends ReportingCommand implements Runnable {
  @Parameters(
      paramLabel = "GRAPH",
      arity = "1..*",
      description = "An input file in any format, or a WebGraph base name.")
  List<Path> inputs;

  @Override
  public void run() {
    CodeTable table = new CodeTable();
    for (Path input : inputs) {
      Adjacency graph = GraphFile.read(input);
      table.addColumn(GraphFile.name(input), GapCounts.ofAllLinks(graph));
      table.addColumn("its residuals", GapCounts.ofResiduals(graph));
    }
    printText(table.render());
  }
}
