package dev.linkmill.analysis.algorithm;

import dev.linkmill.analysis.graph.AnalysisNeeds;
import dev.linkmill.analysis.graph.CompressedGraph;
import dev.linkmill.analysis.graph.ParallelTasks;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/**
 * PageRank by power iteration, from Page, Brin, Motwani and Winograd, "The PageRank Citation
 * Ranking". A jump, and the step from a node with no links, go to any node with equal chance.
 *
 * <p>Ranks are fixed-point numbers, for the reason that {@link NodeSums} gives.
 */
public final class PageRank {
  /** The memory is for two vectors of ranks, and for the order of the results. */
  public static final AnalysisNeeds NEEDS =
      new AnalysisNeeds(2 * Long.BYTES + Integer.BYTES, /* singleScan= */ false);

  /**
   * The fixed-point value of 1. It leaves room for the distance between two vectors, which is at
   * most 2.
   */
  private static final long ONE = 1L << 61;

  private static final int TASK_NODES = 1 << 16;

  private final CompressedGraph graph;
  private final double damping;
  private final long[] ranks;
  private final long[] received;

  /**
   * Starts with equal ranks.
   *
   * @param damping the chance of following a link: at least 0, and below 1
   */
  public PageRank(CompressedGraph graph, double damping) {
    if (!(damping >= 0 && damping < 1)) {
      throw new IllegalArgumentException("a damping of " + damping + " is not in [0, 1)");
    }
    this.graph = graph;
    this.damping = damping;
    ranks = new long[graph.nodeCount()];
    received = new long[ranks.length];
    Arrays.fill(ranks, evenShare(ONE));
  }

  /** Does one iteration, and returns the sum of the ranks' absolute changes. */
  public double iterate() {
    NodeSums.addAlongLinks(
        graph, (node, degree) -> Math.round(ranks[node] * damping / degree), received);
    // The rank that followed no link is spread evenly, which also keeps rounding errors from
    // adding up.
    long jump = evenShare(ONE - Arrays.stream(received).parallel().sum());
    AtomicLong change = new AtomicLong();
    ParallelTasks.forEachRange(
        ranks.length, TASK_NODES, (from, to) -> change.addAndGet(update(from, to, jump)));
    return (double) change.get() / ONE;
  }

  /** Returns a node's rank. The ranks of all nodes add up to 1. */
  public double of(int node) {
    return (double) ranks[node] / ONE;
  }

  /** Up to {@code count} nodes, the highest rank first, and equal ones in node order. */
  public int[] top(int count) {
    return TopNodes.nodes(ranks.length, count, node -> ranks[node]);
  }

  private long evenShare(long total) {
    return total / Math.max(1, ranks.length);
  }

  private long update(int from, int to, long jump) {
    long change = 0;
    for (int node = from; node < to; node++) {
      long rank = received[node] + jump;
      change += Math.abs(rank - ranks[node]);
      ranks[node] = rank;
      received[node] = 0;
    }
    return change;
  }
}
