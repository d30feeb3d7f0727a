package dev.linkmill.codec.reference;

import dev.linkmill.codec.bits.Bits;
import dev.linkmill.codec.graph.Adjacency;

/**
 * Ranks the possible references of a list by a rough estimate of their cost, so that an encoder
 * need price only the first few. It serves formats whose chains of references are unbounded.
 */
public final class ReferenceShortlist {
  /** Stands for no reference. */
  public static final int NONE = -1;

  private static final int VOTERS = 8;
  private static final int FEWEST_SEARCHED = 8;

  // A reference may have this many times the links of the list, plus the allowance.
  private static final long MAX_LENGTH_RATIO = 8;
  private static final int LENGTH_ALLOWANCE = 64;

  // The estimated costs, in half bits.
  private static final int ADDED_LINK = 12;
  private static final int DROPPED_LINK = 3;
  private static final int LESSER_PREDICTION = 4;
  private static final int NO_REFERENCE = 8;
  private static final int DISTANT_REFERENCE = 14;

  private final Adjacency graph;
  private final int length;
  private final CandidateSearch search;
  private final int[] found;

  /**
   * The ranked references. Each element holds the estimate in its upper half and the reference in
   * its lower half. One element is spare.
   */
  private final long[] ranking;

  private int size;

  /** Ranks up to {@code length} references from {@code firstNode} on, for nodes below the end. */
  public ReferenceShortlist(Adjacency graph, int firstNode, int endNode, int length) {
    this.graph = graph;
    this.length = length;
    search = new CandidateSearch(graph, firstNode, endNode, VOTERS);
    found = new int[Math.max(FEWEST_SEARCHED, 2 * length)];
    ranking = new long[length + 1];
  }

  /**
   * Returns how many references it ranked, at least one.
   *
   * @param predictions references that are cheap to name, the cheapest first, or {@link #NONE}
   */
  public int rank(int node, int[] predictions) {
    size = 0;
    insert(NONE, NO_REFERENCE + (long) ADDED_LINK * graph.degree(node));
    for (int index = 0; index < predictions.length; index++) {
      consider(node, predictions[index], index == 0 ? 0 : LESSER_PREDICTION);
    }
    if (ranking[0] >>> Integer.SIZE <= LESSER_PREDICTION) {
      return size;
    }
    for (int index = 0, count = search.find(node, found); index < count; index++) {
      int distanceBits = Bits.width(node - found[index]);
      consider(node, found[index], DISTANT_REFERENCE + 2 * distanceBits);
    }
    return size;
  }

  public int reference(int rank) {
    return (int) ranking[rank];
  }

  private void consider(int node, int reference, int naming) {
    // Work grows with the reference, so a long one must not serve many short lists.
    if (reference == NONE
        || graph.degree(reference) > MAX_LENGTH_RATIO * graph.degree(node) + LENGTH_ALLOWANCE) {
      return;
    }
    for (int rank = 0; rank < size; rank++) {
      if (reference(rank) == reference) {
        return;
      }
    }
    long shared = shared(node, reference);
    long added = graph.degree(node) - shared;
    long dropped = graph.degree(reference) - shared;
    insert(reference, naming + ADDED_LINK * added + DROPPED_LINK * dropped);
  }

  private int shared(int node, int reference) {
    int[] targets = graph.targets();
    int shared = 0;
    int link = graph.start(node);
    int other = graph.start(reference);
    while (link < graph.end(node) && other < graph.end(reference)) {
      int difference = targets[link] - targets[other];
      shared += difference == 0 ? 1 : 0;
      link += difference <= 0 ? 1 : 0;
      other += difference >= 0 ? 1 : 0;
    }
    return shared;
  }

  private void insert(int reference, long estimate) {
    long entry =
        Math.min(estimate, Integer.MAX_VALUE) << Integer.SIZE | Integer.toUnsignedLong(reference);
    int place = size;
    for (; place > 0 && ranking[place - 1] > entry; place--) {
      ranking[place] = ranking[place - 1];
    }
    ranking[place] = entry;
    size = Math.min(size + 1, length);
  }
}
