package dev.linkmill.codec.gaps;

import dev.linkmill.codec.bits.HybridIntegers;
import dev.linkmill.codec.graph.Adjacency;

/** The kinds of number that a list is written as. A model has a code for each. */
final class GapsField {
  /** The degree, less one. */
  static final int DEGREE = 0;

  /** The first target less the node, folded. */
  static final int FIRST = 1;

  /** A later target less the one before, less one. */
  static final int GAP = 2;

  static final int COUNT = 3;

  private GapsField() {}

  /** The field of a list's number. A list that is not empty has the places 0 to its degree. */
  static int at(int place) {
    return Math.min(place, GAP);
  }

  /** The unsigned number at a place of a list. */
  static int number(Adjacency graph, int node, int place) {
    int[] targets = graph.targets();
    int link = graph.start(node) + place - 1;
    return switch (place) {
      case DEGREE -> graph.degree(node) - 1;
      case FIRST -> HybridIntegers.fold(targets[link] - node);
      default -> targets[link] - targets[link - 1] - 1;
    };
  }
}
