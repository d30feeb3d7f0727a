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
 * one thread. A time is the best of the rounds that fit in a span, since warming up and other work
 * on the machine can only add to it.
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

  /** A graph of a few links is not worth waiting for. */
  private static final int SPAN_NANOS_PER_LINK = 50_000;

  private static final int ACCESS_ROUNDS = 8;

  private final NumberedGraph graph;
  private final long spanNanos;

  /** Takes the targets that are read, so that the compiler cannot drop their decoding. */
  @SuppressWarnings("UnusedVariable")
  private volatile long checksum;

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
      encodeNanos = best(() -> encode(contender));
    }
    Supplier<LinkCursor> cursors = encoded.cursors().open();
    verify(contender.name(), cursors.get());
    double scanNanos = best(() -> scan(cursors.get()));
    LinkCursor cursor = cursors.get();
    SplittableRandom random = new SplittableRandom(1);
    // A graph may be one block, and the time should be that of decoding it, not of having it.
    Supplier<LinkCursor> lookups = encoded.inBlocks() ? cursors : () -> cursor;
    double accessNanos = best(() -> access(lookups, random));
    return new Row(contender.name(), encoded.bytes(), encodeNanos, accessNanos, scanNanos);
  }

  /** Does some work, and returns how many units of it. */
  private interface Round {
    long run() throws IOException;
  }

  /** The least time for a unit. */
  private double best(Round round) throws IOException {
    double best = Double.MAX_VALUE;
    long first = System.nanoTime();
    do {
      long start = System.nanoTime();
      long units = round.run();
      best = Math.min(best, (double) (System.nanoTime() - start) / units);
    } while (System.nanoTime() - first < spanNanos);
    return best;
  }

  private long encode(ComparedFormat contender) throws IOException {
    checksum = contender.encoder().encode(graph).bytes();
    return 1;
  }

  private long scan(LinkCursor cursor) {
    long sum = 0;
    for (int node = 0; node < graph.links().nodeCount(); node++) {
      sum += sum(cursor, node);
    }
    checksum = sum;
    return graph.linkCount();
  }

  /** A list takes nanoseconds or a whole block, so the batches between looks at the clock grow. */
  private long access(Supplier<LinkCursor> cursors, SplittableRandom random) {
    long start = System.nanoTime();
    int nodeCount = graph.links().nodeCount();
    long lists = 0;
    long sum = 0;
    do {
      for (long batch = lists / 4 + 1; batch > 0; batch--, lists++) {
        sum += sum(cursors.get(), random.nextInt(nodeCount));
      }
    } while (System.nanoTime() - start < spanNanos / ACCESS_ROUNDS);
    checksum = sum;
    return lists;
  }

  private static long sum(LinkCursor cursor, int node) {
    int degree = cursor.read(node);
    int[] targets = cursor.targets();
    long sum = 0;
    for (int index = cursor.offset(), end = index + degree; index < end; index++) {
      sum += targets[index];
    }
    return sum;
  }

  /** A wrong decoder posts no figure. */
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
