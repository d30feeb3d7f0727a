package dev.linkmill.analysis.algorithm;

import java.util.Arrays;
import java.util.Objects;

/** The nodes that a search reached, in its order, each with its depth. The start has depth 0. */
public final class SearchResult {
  private final int[] nodes;
  private final int[] depths;
  private final int size;

  SearchResult(int[] nodes, int[] depths, int size) {
    this.nodes = nodes;
    this.depths = depths;
    this.size = size;
  }

  public int size() {
    return size;
  }

  public int node(int position) {
    return nodes[Objects.checkIndex(position, size)];
  }

  public int depth(int position) {
    return depths[Objects.checkIndex(position, size)];
  }

  public int greatestDepth() {
    return Arrays.stream(depths, 0, size).max().orElseThrow();
  }

  /** How many nodes have each depth. */
  public int[] distribution() {
    int[] counts = new int[greatestDepth() + 1];
    for (int position = 0; position < size; position++) {
      counts[depths[position]]++;
    }
    return counts;
  }
}
