package dev.linkmill.codec.archive;

import it.unimi.dsi.fastutil.longs.LongArrays;

/**
 * The list that is being coded, as far as it is known. Its anchors are the links of the reference
 * and the guesses, which are all settled before any residual.
 */
final class PartialList {
  // Relations to the reference.
  static final int EQUAL = 0;
  static final int KEEPS_ALL = 1;
  static final int KEEPS_OLD = 2;
  static final int OTHER = 3;

  // Fates of an anchor.
  static final int REFUSED = 0;
  static final int DROPPED = 1;
  static final int GUESSED = 2;
  static final int KEPT = 3;

  private static final int MAX_LANDMARKS = 16;

  int node;
  int head;

  /** The earlier node of the block whose list is the reference, or -1 for none. */
  int reference;

  int relation;
  int kept;
  int dropped;
  int guessed;
  int residuals;

  /** Where the finished list ends among the block's links. */
  int end;

  /** The anchors in ascending order, each packed by {@link #anchor}. */
  long[] anchors = new long[0];

  int anchorCount;

  /** The first few residuals that will become landmarks, and the places of those they replace. */
  final int[] landmarks = new int[MAX_LANDMARKS];

  final int[] replaced = new int[MAX_LANDMARKS];

  int landmarkCount;

  static long anchor(int target, int fate, int linkHistory) {
    return (long) target << Integer.SIZE | fate << Byte.SIZE | linkHistory;
  }

  static int target(long anchor) {
    return (int) (anchor >> Integer.SIZE);
  }

  static int fate(long anchor) {
    return (int) anchor >> Byte.SIZE;
  }

  static byte linkHistory(long anchor) {
    return (byte) anchor;
  }

  /** 1 if the list holds the anchor, and otherwise 0. */
  static int taken(long anchor) {
    return fate(anchor) >> 1;
  }

  void begin(int newNode) {
    node = newNode;
    reference = -1;
    relation = OTHER;
    kept = 0;
    dropped = 0;
    guessed = 0;
    residuals = 0;
    anchorCount = 0;
    landmarkCount = 0;
  }

  /** How much longer than its reference the list is so far. */
  int growth() {
    return guessed + residuals - dropped;
  }

  void addLandmark(int target, int replacedPlace) {
    if (landmarkCount < MAX_LANDMARKS) {
      landmarks[landmarkCount] = target;
      replaced[landmarkCount++] = replacedPlace;
    }
  }

  long[] reserve(int length) {
    if (length > anchors.length) {
      anchors = LongArrays.grow(anchors, length, 0);
    }
    return anchors;
  }
}
