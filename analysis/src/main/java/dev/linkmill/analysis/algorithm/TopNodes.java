package dev.linkmill.analysis.algorithm;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeaps;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Orders nodes by a score. */
final class TopNodes {
  private TopNodes() {}

  /** Up to {@code count} nodes, the highest score first, and equal scores in node order. */
  static int[] nodes(int nodeCount, int count, IntToLongFunction score) {
    IntComparator bestFirst =
        (left, right) -> {
          int order = Long.compare(score.applyAsLong(right), score.applyAsLong(left));
          return order != 0 ? order : Integer.compare(left, right);
        };
    int[] best = IntStream.range(0, Math.min(count, nodeCount)).toArray();
    if (best.length > 0 && best.length < nodeCount) {
      IntComparator worstFirst = bestFirst.reversed();
      IntHeaps.makeHeap(best, best.length, worstFirst);
      for (int node = best.length; node < nodeCount; node++) {
        if (bestFirst.compare(node, best[0]) < 0) {
          best[0] = node;
          IntHeaps.downHeap(best, best.length, 0, worstFirst);
        }
      }
    }
    IntArrays.parallelQuickSort(best, bestFirst);
    return best;
  }
}
