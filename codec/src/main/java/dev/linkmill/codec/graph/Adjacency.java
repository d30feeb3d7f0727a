package dev.linkmill.codec.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * A graph on the nodes 0 to {@code nodeCount() - 1}, in memory. The list of node {@code n} is
 * {@code targets()[start(n)]} up to {@code targets()[end(n) - 1]}, strictly ascending.
 */
public final class Adjacency {
  private final int[] offsets;
  private final int[] targets;

  /**
   * Takes over both arrays. There is one offset more than nodes; {@code targets} may have slack.
   */
  public Adjacency(int[] offsets, int[] targets) {
    this.offsets = offsets;
    this.targets = targets;
  }

  public static Adjacency of(int[]... lists) {
    int[] offsets = new int[lists.length + 1];
    IntArrayList targets = new IntArrayList();
    for (int node = 0; node < lists.length; node++) {
      targets.addElements(targets.size(), lists[node]);
      offsets[node + 1] = targets.size();
    }
    return new Adjacency(offsets, targets.elements());
  }

  public int nodeCount() {
    return offsets.length - 1;
  }

  public int linkCount() {
    return offsets[offsets.length - 1];
  }

  public int start(int node) {
    return offsets[node];
  }

  public int end(int node) {
    return offsets[node + 1];
  }

  public int degree(int node) {
    return offsets[node + 1] - offsets[node];
  }

  /** The backing array of all lists. */
  public int[] targets() {
    return targets;
  }
}
