package dev.linkmill.codec.order;

import dev.linkmill.codec.graph.Adjacency;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Decides which side of each cut of a bisection comes first, since a cut only says which nodes
 * belong together. It goes through the cuts from the top, and exchanges two sides if that shortens
 * their links.
 */
final class BisectionOrientation {
  private final Adjacency neighbours;
  private final int[] order;
  private final int[] leftSizes;
  private final int[] places;

  private BisectionOrientation(Adjacency neighbours, int[] order, int[] leftSizes) {
    this.neighbours = neighbours;
    this.order = order;
    this.leftSizes = leftSizes;
    places = new int[order.length];
    place(0, order.length);
  }

  /**
   * Changes {@code order} in place.
   *
   * @param leftSizes the size of each cut's left side, or 0 where nodes were not cut. The first cut
   *     is at 0, and the sides of the one at {@code c} are at {@code c + 1} and {@code c +
   *     leftSizes[c]}
   */
  static void improve(Adjacency graph, int[] order, int[] leftSizes) {
    new BisectionOrientation(Transposition.symmetrise(graph), order, leftSizes)
        .orient(0, 0, order.length);
  }

  private void orient(int cut, int start, int end) {
    if (end - start < 2 || leftSizes[cut] == 0) {
      return;
    }
    int left = leftSizes[cut];
    int right = end - start - left;
    boolean exchange = saving(start, start + left, end) > 0;
    if (exchange) {
      IntArrays.reverse(order, start, end);
      IntArrays.reverse(order, start, start + right);
      IntArrays.reverse(order, start + right, end);
      place(start, end);
    }
    int leftStart = exchange ? start + right : start;
    int rightStart = exchange ? start : start + left;
    orient(cut + 1, leftStart, leftStart + left);
    orient(cut + left, rightStart, rightStart + right);
  }

  private long saving(int start, int middle, int end) {
    long saving = 0;
    for (int place = start; place < end; place++) {
      int moved = place + (place < middle ? end - middle : start - middle);
      for (int link = neighbours.start(order[place]); link < neighbours.end(order[place]); link++) {
        int other = places[neighbours.targets()[link]];
        if (other < start || other >= end) {
          saving += log(place - other) - log(moved - other);
        } else if (place < middle && other >= middle) {
          saving += log(place - other) - log(moved - (other + start - middle));
        }
      }
    }
    return saving;
  }

  /**
   * Approximates a logarithm. The bits of a float are close to a multiple of its logarithm, plus a
   * constant.
   */
  private static int log(int distance) {
    return Float.floatToRawIntBits(Math.abs(distance));
  }

  private void place(int start, int end) {
    for (int place = start; place < end; place++) {
      places[order[place]] = place;
    }
  }
}
