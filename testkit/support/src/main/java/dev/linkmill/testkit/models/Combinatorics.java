package dev.linkmill.testkit.models;

import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/** The counting and drawing that models share. */
final class Combinatorics {
  private Combinatorics() {}

  static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }

  /** The binary logarithm of the number of ways to choose {@code count} of {@code total}. */
  static double subsetBits(long total, int count) {
    double bits = 0;
    for (int taken = 0; taken < count; taken++) {
      bits += log2((double) (total - taken) / (count - taken));
    }
    return bits;
  }

  /** Fills a list up to {@code size} distinct nodes with draws, and sorts it. */
  static int[] fill(IntStream given, int size, IntSupplier draw) {
    SortedSet<Integer> nodes = new TreeSet<>(given.boxed().toList());
    while (nodes.size() < size) {
      nodes.add(draw.getAsInt());
    }
    return nodes.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Room for all nodes, of which the first {@code degree + 1} link to each other. */
  static int[][] startWithClique(int nodes, int degree) {
    int[][] lists = new int[nodes][];
    for (int node = 0; node <= degree; node++) {
      int self = node;
      lists[node] = IntStream.rangeClosed(0, degree).filter(other -> other != self).toArray();
    }
    return lists;
  }
}
