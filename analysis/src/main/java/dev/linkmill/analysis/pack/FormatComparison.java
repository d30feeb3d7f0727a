package dev.linkmill.analysis.pack;

import dev.linkmill.codec.LinkFormat;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.graph.LinkCursor;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Measures every link format on one graph, beside BV and plain Elias-Fano, in this process and on
 * one thread. {@link RoundTimer} takes the times.
 */
public final class FormatComparison {
  /**
   * One way to store the graph, and what it costs.
   *
   * @param encodeNanos for the whole graph
   * @param accessNanos for the list of a random node
   * @param scanNanos for each link, when all are read in order
   */
  public record Row(
      String name, long bytes, double encodeNanos, double accessNanos, double scanNanos) {}

  private static final Duration LONGEST_SPAN = Duration.ofSeconds(1);

  /** The span of a measurement shrinks with the graph, so that a small one is done quickly. */
  private static final int SPAN_NANOS_PER_LINK = 50_000;

  private static final int ACCESS_ROUNDS = 8;

  private final NumberedGraph graph;
  private final long spanNanos;

  /** The graph must have a link. */
  public FormatComparison(NumberedGraph graph) {
    this.graph = graph;
    spanNanos = Math.min(LONGEST_SPAN.toNanos(), (long) SPAN_NANOS_PER_LINK * graph.linkCount());
  }

  /** Tells {@code progress} the name of each row before it is measured. */
  public List<Row> run(Consumer<String> progress) throws IOException {
    List<Row> rows = new ArrayList<>();
    for (ComparedFormat contender :
        Stream.concat(
                Stream.of(LinkFormat.values()).map(ComparedFormat::of),
                Stream.of(ComparedFormat.BV, ComparedFormat.ELIAS_FANO))
            .toList()) {
      progress.accept(contender.name());
      rows.add(measure(contender));
    }
    return rows;
  }

  Row measure(ComparedFormat contender) throws IOException {
    long start = System.nanoTime();
    ComparedFormat.Encoded encoded = contender.encoder().encode(graph);
    double encodeNanos = (double) (System.nanoTime() - start);
    if (encodeNanos < spanNanos) {
      encodeNanos = fastestCall(() -> contender.encoder().encode(graph).bytes());
    }
    Supplier<LinkCursor> cursors = encoded.cursors().open();
    verify(contender.name(), cursors.get());
    int nodeCount = graph.links().nodeCount();
    double scanNanos =
        fastestCall(() -> TargetSums.ofAllLists(cursors.get(), nodeCount)) / graph.linkCount();
    LinkCursor cursor = cursors.get();
    SplittableRandom random = new SplittableRandom(1);
    // A cursor keeps its last block, so each look-up takes a new one and must decode a block.
    Supplier<LinkCursor> lookups = encoded.inBlocks() ? cursors : () -> cursor;
    double accessNanos =
        new RoundTimer(() -> TargetSums.ofList(lookups.get(), random.nextInt(nodeCount)))
            .fastestRound(spanNanos / ACCESS_ROUNDS, spanNanos);
    return new Row(contender.name(), encoded.bytes(), encodeNanos, accessNanos, scanNanos);
  }

  private double fastestCall(RoundTimer.Operation operation) throws IOException {
    return new RoundTimer(operation).fastestRound(/* roundNanos= */ 0, spanNanos);
  }

  /** Checks every list, so that a wrong decoder gets no row in the table. */
  private void verify(String name, LinkCursor cursor) {
    Adjacency links = graph.links();
    for (int node = 0; node < links.nodeCount(); node++) {
      int degree = cursor.read(node);
      int offset = cursor.offset();
      if (!Arrays.equals(
          cursor.targets(),
          offset,
          offset + degree,
          links.targets(),
          links.start(node),
          links.end(node))) {
        throw new IllegalStateException(name + " did not give back the list of ordinal " + node);
      }
    }
  }
}
