package dev.linkmill.analysis.algorithm;

import dev.linkmill.analysis.graph.CompressedGraph;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A sum for each node, to which all cores add. Integers add up to the same in any order, so no
 * result depends on the cores or on how the graph is stored.
 */
final class NodeSums {
  private static final VarHandle ELEMENT = MethodHandles.arrayElementVarHandle(long[].class);
  private static final int SLOTS = 1 << 12;

  /** What a node adds to each of its targets. */
  interface Share {
    long of(int node, int degree);
  }

  private NodeSums() {}

  /** Scans the graph once. */
  static void addAlongLinks(CompressedGraph graph, Share share, long[] sums) {
    graph.scan(() -> new Adder(share, sums));
  }

  /**
   * Gathers the shares of nearby lists before it adds them atomically, since such lists have most
   * targets in common.
   */
  private static final class Adder implements CompressedGraph.ListVisitor {
    private final Share share;
    private final long[] sums;
    private final int[] owners = new int[SLOTS];
    private final long[] gathered = new long[SLOTS];

    Adder(Share share, long[] sums) {
      this.share = share;
      this.sums = sums;
    }

    @Override
    public void visit(int node, int[] targets, int offset, int degree) {
      long amount = share.of(node, degree);
      for (int index = offset; index < offset + degree; index++) {
        int target = targets[index];
        int slot = target & (SLOTS - 1);
        if (owners[slot] != target) {
          flush(slot);
          owners[slot] = target;
        }
        gathered[slot] += amount;
      }
    }

    @Override
    public void finish() {
      for (int slot = 0; slot < SLOTS; slot++) {
        flush(slot);
      }
    }

    private void flush(int slot) {
      if (gathered[slot] != 0) {
        ELEMENT.getAndAdd(sums, owners[slot], gathered[slot]);
        gathered[slot] = 0;
      }
    }
  }
}
