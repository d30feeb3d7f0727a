package dev.linkmill.codec.full;

import dev.linkmill.codec.bits.Bits;
import dev.linkmill.codec.block.NodeBlock;
import dev.linkmill.codec.reference.ReferenceShortlist;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * The context of each number of a record, and the little that it takes from the block's earlier
 * records. Only finishing a record changes it, so a writer can price several for one list.
 */
final class FullContexts {
  // The heads of a record. From DISTANT on, a head gives the distance to the reference.
  static final int EMPTY = 0;
  static final int PREVIOUS = 1;
  static final int ECHO = 2;
  static final int ALONE = 3;
  static final int DISTANT = 4;

  private static final int HEADS = 0;
  private static final int CUT_COUNTS = HEADS + 5 * 5 * 5;
  private static final int CUTS = CUT_COUNTS + 2 * 8 * 8;
  private static final int RUN_COUNTS = CUTS + 3 * 4 * 16;
  private static final int FIRSTS = RUN_COUNTS + 9 * 8 * 3;
  private static final int GAPS = FIRSTS + 24 * 4 * 2;
  private static final int RUNS = GAPS + 16 * 16 * 2;
  static final int COUNT = RUNS + 8 * 8 * 2;

  private int firstNode;

  /** For each node with links: its cut count, run count and first residual, in a byte each. */
  private int[] shapes = new int[0];

  /** The kinds of the last three heads, as a number in base 5 with the latest lowest. */
  private int heads;

  private int previous;
  private int distance;

  void begin(NodeBlock block) {
    firstNode = block.firstNode();
    shapes = IntArrays.grow(shapes, block.nodeCount(), 0);
    heads = 0;
    previous = ReferenceShortlist.NONE;
    distance = 0;
  }

  /** The latest node with links, or none. */
  int previous() {
    return previous;
  }

  /** The node as far back as the last distant reference was, or none. */
  int echo(int node) {
    return distance == 0 ? ReferenceShortlist.NONE : node - distance;
  }

  /** What the contexts of a record take from its reference, or without one from the last record. */
  int shape(int reference) {
    int node = reference == ReferenceShortlist.NONE ? previous : reference;
    return node == ReferenceShortlist.NONE ? 0 : shapes[node - firstNode];
  }

  void finishEmpty() {
    heads = heads % 25 * 5;
  }

  void finish(int node, int head, int cutCount, int runCount, int first) {
    heads = heads % 25 * 5 + Math.min(head, DISTANT);
    previous = node;
    if (head >= DISTANT) {
      distance = head - DISTANT + 2;
    }
    shapes[node - firstNode] =
        Math.min(cutCount, 7) | Math.min(runCount, 7) << 8 | size(first, 23) << 16;
  }

  int head() {
    return HEADS + heads;
  }

  static int cutCount(int head, int shape, int referenceDegree) {
    return CUT_COUNTS
        + ((head == PREVIOUS ? 0 : 8) + (shape & 0xff)) * 8
        + size(referenceDegree - 1, 7);
  }

  static int cut(int index, int cutsLeft, int linksLeft) {
    int kind = index == 0 ? 0 : 1 + (index & 1);
    int length = linksLeft < 8 ? linksLeft : 4 + size(linksLeft, 11);
    return CUTS + (kind * 4 + Math.min(cutsLeft - 1, 3)) * 16 + length;
  }

  static int runCount(int head, int shape, int dropped) {
    int kind = head == ALONE ? 8 : dropped < 4 ? dropped : 1 + size(dropped, 6);
    return RUN_COUNTS + (kind * 8 + ((shape >> 8) & 0xff)) * 3 + Math.min(head - 1, 2);
  }

  static int first(int head, int shape, int runCount) {
    return FIRSTS + ((shape >> 16) * 4 + Math.min(runCount - 1, 3)) * 2 + (head == ALONE ? 1 : 0);
  }

  /** {@code toNode} is how far the node's own rank lies ahead. */
  static int gap(int lastGap, int toNode, int runsLeft) {
    return GAPS
        + (size(lastGap, 15) * 16 + size(Math.max(toNode, 0), 15)) * 2
        + (runsLeft > 2 ? 1 : 0);
  }

  static int run(int gap, int lastRun, int index) {
    return RUNS + (size(gap, 7) * 8 + size(lastRun, 7)) * 2 + Math.min(index, 1);
  }

  private static int size(int value, int maximum) {
    return Math.min(Bits.width(value), maximum);
  }
}
