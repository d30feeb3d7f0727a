package dev.linkmill.benchmarks.codec;

import dev.linkmill.LinkmillException;
import dev.linkmill.benchmarks.harness.MarkdownTable;
import dev.linkmill.benchmarks.harness.MeasurementText;
import dev.linkmill.benchmarks.harness.ReportingCommand;
import dev.linkmill.codec.LinkFormat;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.order.NodeOrdering;
import dev.linkmill.codec.order.Permutation;
import dev.linkmill.codec.packed.PackedGraph;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.LongStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code linkmill bench order}. */
@Command(
    name = "order",
    description =
        "Shuffle a graph's ids, and measure how much of its size each ordering wins back.",
    footer = {"", "Example: linkmill bench order cnr-2000 --order llp,bisection"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class OrderCommand extends ReportingCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "GRAPH",
      description = "An input file in any format, or a WebGraph base name.")
  Path input;

  @Option(
      names = "--order",
      paramLabel = "ORDER",
      split = ",",
      description = "Measure only these, of: ${COMPLETION-CANDIDATES}.")
  Set<NodeOrdering> orderings = EnumSet.allOf(NodeOrdering.class);

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "One of ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
  LinkFormat format = LinkFormat.LIST;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Chooses the shuffle (default: ${DEFAULT-VALUE}).")
  long seed = 1;

  @Option(names = "--no-shuffle", description = "Start each ordering from the given order.")
  boolean keepOrder;

  @Override
  public Integer call() throws IOException {
    Adjacency graph = GraphFile.read(input);
    if (graph.linkCount() == 0) {
      throw new LinkmillException(input + " has no links to measure");
    }
    for (NodeOrdering ordering : orderings) {
      ordering.requireRoom(graph.nodeCount(), graph.linkCount());
    }
    double given = bitsPerLink(graph);
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Order", "Bits a link", "Over the given order", "Seconds"));
    rows.add(row("given", given, given, ""));
    if (!keepOrder) {
      graph = Permutation.random(graph.nodeCount(), seed).apply(graph);
      rows.add(row("shuffled", bitsPerLink(graph), given, ""));
    }
    for (NodeOrdering ordering : orderings) {
      note("Ordering: " + ordering);
      long start = System.nanoTime();
      Adjacency ordered = ordering.of(graph).apply(graph);
      String seconds = MeasurementText.plain((System.nanoTime() - start) / 1e9);
      rows.add(row(ordering.toString(), bitsPerLink(ordered), given, seconds));
    }
    printText(MarkdownTable.render(rows));
    printText(
        "\nWhole files in the "
            + format
            + " format, with no permutation. Seconds are of one ordering, on all cores.\n");
    return ExitCode.OK;
  }

  private double bitsPerLink(Adjacency graph) throws IOException {
    long[] ids = LongStream.range(0, graph.nodeCount()).toArray();
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    PackedGraph.write(ids, graph, ids.length, format, file);
    return (double) file.size() * Byte.SIZE / graph.linkCount();
  }

  private static List<String> row(String order, double bits, double given, String seconds) {
    return List.of(
        order,
        String.format(Locale.ROOT, "%.3f", bits),
        String.format(Locale.ROOT, "%+.1f%%", 100 * (bits / given - 1)),
        seconds);
  }
}
