package dev.linkmill.analysis.graph;

import dev.linkmill.LinkmillException;
import java.util.List;

/** The limits and the memory costs that both loaders share. */
final class LoadLimits {
  static final int MAX_NODES = Integer.MAX_VALUE - 8;

  /** The heap that a command takes with no graph, and the collector's room to work. */
  static final long BASE_BYTES = 32 << 20;

  /**
   * How many times its own size a slice takes: it is copied several times on its way to a subgraph,
   * and the encoder has arrays too.
   */
  private static final int COPIES = 12;

  private static final long MIN_SLICE_BYTES = 1 << 16;
  private static final long MAX_SLICE_BYTES = 32 << 20;

  private LoadLimits() {}

  /**
   * Returns how many bytes of a graph a core decodes at once. All cores together take up to a third
   * of the heap.
   */
  static long sliceBytes(long graphBytes, MemoryBudget memory) {
    long share = Math.min(graphBytes, memory.limit() / (3 * COPIES)) / ParallelTasks.count() + 1;
    return Math.max(MIN_SLICE_BYTES, Math.min(MAX_SLICE_BYTES, share));
  }

  /** The heap that all cores need for slices of a size. */
  static long workingBytes(long sliceBytes) {
    return sliceBytes * COPIES * ParallelTasks.count();
  }

  static int checkNodeCount(long count, String graph) {
    if (count > MAX_NODES) {
      throw new LinkmillException(
          "cannot analyze "
              + graph
              + ": it has more than "
              + MAX_NODES
              + " nodes; try --level host, or a part of it");
    }
    return (int) count;
  }

  /**
   * Tells the budget how much memory the analysis needs, and returns the graph unless the budget
   * refuses.
   */
  static CompressedGraph finish(
      NodeNames names,
      long nameBytes,
      List<Subgraph> subgraphs,
      AnalysisNeeds needs,
      MemoryBudget memory) {
    CompressedGraph graph = new CompressedGraph(names, subgraphs);
    memory.need(
        graph.nodeCount(),
        graph.linkCount(),
        BASE_BYTES
            + nameBytes
            + subgraphs.stream().mapToLong(Subgraph::memoryBytes).sum()
            + (long) graph.nodeCount() * needs.bytesPerNode());
    return graph;
  }
}
