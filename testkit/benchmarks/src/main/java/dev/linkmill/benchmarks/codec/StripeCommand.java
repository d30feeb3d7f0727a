package dev.linkmill.benchmarks.codec;

import dev.linkmill.LinkmillException;
import dev.linkmill.benchmarks.harness.ReportingCommand;
import dev.linkmill.codec.LinkFormat;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.order.NodeOrdering;
import dev.linkmill.testkit.Meshes;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code linkmill bench stripe}. */
@Command(
    name = "stripe",
    description = "Measure what a stripe gains, for WebGraph's BV format and for the list format.",
    footer = {
      "Examples:",
      "  linkmill bench stripe roads.gr --order llp",
      "  linkmill bench stripe --mesh 1000"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class StripeCommand extends ReportingCommand implements Runnable {
  private static final int MOST_MESH_SIDE = 3000;
  private static final double MISSING_SHARE = 0.1;

  @Parameters(
      paramLabel = "GRAPH",
      arity = "0..1",
      description = "An input file in any format, or a WebGraph base name.")
  @Nullable Path input;

  @Option(
      names = "--mesh",
      paramLabel = "N",
      description = "In place of GRAPH, a grid of N by N nodes with a tenth of its links missing.")
  @Nullable Integer meshSide;

  @Option(
      names = "--order",
      paramLabel = "ORDER",
      description = "Renumber the nodes first, by one of: ${COMPLETION-CANDIDATES}.")
  @Nullable NodeOrdering order;

  @Mixin TimingOptions timing;

  @Override
  public void run() {
    Adjacency graph = graph();
    if (order != null) {
      note("Ordering by " + order);
      graph = order.of(graph).apply(graph);
    }
    StripeTable table = new StripeTable(graph.linkCount());
    try (CodecMeasurement race =
        new CodecMeasurement(graph, timing.iterationMillis(), this::note)) {
      compare(race, Contender.WEBGRAPH, Contender.STRIPED_WEBGRAPH, table);
      compare(race, Contender.of(LinkFormat.LIST), Contender.of(LinkFormat.STRIPE), table);
    } catch (IOException failure) {
      throw LinkmillException.of("write to", System.getProperty("java.io.tmpdir"), failure);
    }
    printText(table.render());
  }

  private Adjacency graph() {
    if (input != null && meshSide == null) {
      return GraphFile.read(input);
    }
    if (input != null || meshSide == null) {
      throw usageError("Give either GRAPH or --mesh");
    }
    if (meshSide < 2 || meshSide > MOST_MESH_SIDE) {
      throw usageError("--mesh must be from 2 to " + MOST_MESH_SIDE);
    }
    return Adjacency.of(Meshes.grid(1, meshSide, meshSide, MISSING_SHARE));
  }

  private static void compare(
      CodecMeasurement race, Contender plain, Contender striped, StripeTable table)
      throws IOException {
    CodecResult without = race.run(plain, StripeTable.OPERATIONS);
    CodecResult with = race.run(striped, StripeTable.OPERATIONS);
    table.add(without, with, race.parameters(striped));
  }
}
