package dev.linkmill.codec.full;

import dev.linkmill.codec.bits.Bits;
import dev.linkmill.codec.block.NodeBlock;
import dev.linkmill.codec.reference.ReferenceShortlist;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Computes the context of each number of a record, and keeps the few facts about the block's
 * earlier records that the contexts depend on. Those facts change only when a record is finished,
 * so a writer can price several records for one list. The formulas are specified in
 * docs/formats/full.md.
 */
final class FullContexts {
  // The heads of a record. From DISTANT on, a head gives the distance to the reference.
  static final int EMPTY = 0;
  static final int PREVIOUS = 1;
  static final int ECHO = 2;
  static final int ALONE = 3;
  static final int DISTANT = 4;

  /** The distance to the reference that the head {@link #DISTANT} stands for. */
  static final int MIN_DISTANCE = 2;

  // A context combines a few facts, each reduced to a class. These are the numbers of classes.
  private static final int HEAD_KINDS = DISTANT + 1;
  private static final int COUNT_CLASSES = 8;
  private static final int DEGREE_CLASSES = 8;
  private static final int CUT_KINDS = 3;
  private static final int FEW_COUNT_CLASSES = 4;
  private static final int LINKS_LEFT_CLASSES = 16;
  private static final int DROPPED_CLASSES = 9;
  private static final int REFERENCE_KINDS = 3;
  private static final int FIRST_CLASSES = 24;
  private static final int GAP_CLASSES = 16;
  private static final int RUN_CLASSES = 8;
  private static final int FLAG_CLASSES = 2;

  // Each count below these limits is a class of its own. Larger counts are classed by width.
  private static final int EXACT_LINKS_LEFT = 8;
  private static final int EXACT_DROPPED = 4;

  // What is added to the width of a larger count to give its class, and the greatest width.
  private static final int LINKS_LEFT_BIAS = 4;
  private static final int MAX_LINKS_LEFT_WIDTH = 11;
  private static final int DROPPED_BIAS = 1;
  private static final int MAX_DROPPED_WIDTH = 6;

  /** The class of dropped links for a record that has no reference. */
  private static final int NOTHING_TO_DROP = DROPPED_CLASSES - 1;

  // The first context of each kind of number.
  private static final int HEADS = 0;
  private static final int CUT_COUNTS = HEADS + HEAD_KINDS * HEAD_KINDS * HEAD_KINDS;
  private static final int CUTS = CUT_COUNTS + FLAG_CLASSES * COUNT_CLASSES * DEGREE_CLASSES;
  private static final int RUN_COUNTS = CUTS + CUT_KINDS * FEW_COUNT_CLASSES * LINKS_LEFT_CLASSES;
  private static final int FIRSTS = RUN_COUNTS + DROPPED_CLASSES * COUNT_CLASSES * REFERENCE_KINDS;
  private static final int GAPS = FIRSTS + FIRST_CLASSES * FEW_COUNT_CLASSES * FLAG_CLASSES;
  private static final int RUNS = GAPS + GAP_CLASSES * GAP_CLASSES * FLAG_CLASSES;
  static final int COUNT = RUNS + RUN_CLASSES * RUN_CLASSES * FLAG_CLASSES;

  // The bytes of a shape. The cut count is in the lowest.
  private static final int RUN_COUNT_SHIFT = 8;
  private static final int FIRST_SHIFT = 16;
  private static final int BYTE_MASK = 0xff;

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

  /**
   * Returns the shape that a record's contexts depend on: that of its reference, or that of the
   * latest record with links if it has no reference.
   */
  int shape(int reference) {
    int node = reference == ReferenceShortlist.NONE ? previous : reference;
    return node == ReferenceShortlist.NONE ? 0 : shapes[node - firstNode];
  }

  void finishEmpty() {
    heads = heads % (HEAD_KINDS * HEAD_KINDS) * HEAD_KINDS;
  }

  void finish(int node, int head, int cutCount, int runCount, int first) {
    heads = heads % (HEAD_KINDS * HEAD_KINDS) * HEAD_KINDS + Math.min(head, DISTANT);
    previous = node;
    if (head >= DISTANT) {
      distance = head - DISTANT + MIN_DISTANCE;
    }
    shapes[node - firstNode] =
        Math.min(cutCount, COUNT_CLASSES - 1)
            | Math.min(runCount, COUNT_CLASSES - 1) << RUN_COUNT_SHIFT
            | size(first, FIRST_CLASSES - 1) << FIRST_SHIFT;
  }

  int head() {
    return HEADS + heads;
  }

  static int cutCount(int head, int shape, int referenceDegree) {
    return CUT_COUNTS
        + ((head == PREVIOUS ? 0 : COUNT_CLASSES) + (shape & BYTE_MASK)) * DEGREE_CLASSES
        + size(referenceDegree - 1, DEGREE_CLASSES - 1);
  }

  static int cut(int index, int cutsLeft, int linksLeft) {
    int kind = index == 0 ? 0 : 1 + (index & 1);
    int length =
        linksLeft < EXACT_LINKS_LEFT
            ? linksLeft
            : LINKS_LEFT_BIAS + size(linksLeft, MAX_LINKS_LEFT_WIDTH);
    return CUTS
        + (kind * FEW_COUNT_CLASSES + Math.min(cutsLeft - 1, FEW_COUNT_CLASSES - 1))
            * LINKS_LEFT_CLASSES
        + length;
  }

  static int runCount(int head, int shape, int dropped) {
    int kind =
        head == ALONE
            ? NOTHING_TO_DROP
            : dropped < EXACT_DROPPED ? dropped : DROPPED_BIAS + size(dropped, MAX_DROPPED_WIDTH);
    return RUN_COUNTS
        + (kind * COUNT_CLASSES + ((shape >> RUN_COUNT_SHIFT) & BYTE_MASK)) * REFERENCE_KINDS
        + Math.min(head - 1, REFERENCE_KINDS - 1);
  }

  static int first(int head, int shape, int runCount) {
    return FIRSTS
        + ((shape >> FIRST_SHIFT) * FEW_COUNT_CLASSES
                + Math.min(runCount - 1, FEW_COUNT_CLASSES - 1))
            * FLAG_CLASSES
        + (head == ALONE ? 1 : 0);
  }

  /** Returns the context of a gap. {@code toNode} is how far the node's own rank lies ahead. */
  static int gap(int lastGap, int toNode, int runsLeft) {
    return GAPS
        + (size(lastGap, GAP_CLASSES - 1) * GAP_CLASSES
                + size(Math.max(toNode, 0), GAP_CLASSES - 1))
            * FLAG_CLASSES
        + (runsLeft > 2 ? 1 : 0);
  }

  static int run(int gap, int lastRun, int index) {
    return RUNS
        + (size(gap, RUN_CLASSES - 1) * RUN_CLASSES + size(lastRun, RUN_CLASSES - 1)) * FLAG_CLASSES
        + Math.min(index, 1);
  }

  private static int size(int value, int maximum) {
    return Math.min(Bits.width(value), maximum);
  }
}
