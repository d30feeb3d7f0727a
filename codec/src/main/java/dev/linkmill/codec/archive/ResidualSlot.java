package dev.linkmill.codec.archive;

import static dev.linkmill.codec.archive.ContextFields.bit;

/** The nodes between two anchors that are still open to residuals, and what led up to them. */
final class ResidualSlot {
  static final int PROPERTY_COUNT = 15;

  // The ways to give the next residual of a slot.
  static final int NONE = 0;
  static final int ADJACENT = 1;
  static final int FOLLOWER = 2;
  static final int FROM_LOW = 3;
  static final int FROM_HIGH = 4;
  static final int FROM_LANDMARK = 5;

  private final BlockHistory past;
  private final PartialList draft;

  /** The open nodes lie strictly between these. The lower is an anchor or the last residual. */
  int low;

  int high;
  int lowFate;
  long highAnchor;
  int anchorsLeft;

  /** The residuals of this slot so far. */
  int found;

  // The residuals of the list so far. A run is of adjacent ones, and a gap comes before a run.
  int lastWay;
  int lastGap;
  int run;
  private int gapBefore;
  private int lastRun;

  ResidualSlot(BlockHistory past, PartialList draft) {
    this.past = past;
    this.draft = draft;
  }

  void beginList() {
    lastWay = NONE;
    lastGap = 0;
    gapBefore = 0;
    run = 0;
    lastRun = 0;
  }

  void open(long newLowAnchor, long newHighAnchor, int newAnchorsLeft) {
    low = PartialList.target(newLowAnchor);
    high = PartialList.target(newHighAnchor);
    lowFate = PartialList.fate(newLowAnchor);
    highAnchor = newHighAnchor;
    anchorsLeft = newAnchorsLeft;
    found = 0;
  }

  int width() {
    return high - low - 1;
  }

  /** 0 below the node, 1 just below, 2 just above, 3 above. */
  int side() {
    return bit(high >= draft.node) + bit(low >= draft.node) + bit(low > draft.node);
  }

  /** Holds what a damaged stream gives within the slot. */
  int clamp(int target) {
    return Math.max(low + 1, Math.min(target, high - 1));
  }

  /** Appends a residual to the list, and narrows the slot to the nodes above it. */
  void take(int target, int way) {
    if (way == ADJACENT) {
      run++;
    } else {
      lastRun = run;
      run = 0;
      gapBefore = lastGap;
      lastGap = target - low;
    }
    lastWay = way;
    low = target;
    found++;
    past.reserve(draft.end + 1 + anchorsLeft)[draft.end] = target;
    past.traits[draft.end++] = (byte) LinkHistory.born(way);
    draft.residuals++;
  }

  void describe(int[] properties) {
    TargetHistory targets = past.targets;
    int entry = targets.find(low);
    int follower = targets.follower(entry);
    int uses = targets.uses(entry);
    properties[0] = width();
    properties[1] = low - draft.node;
    properties[2] = high - draft.node;
    properties[3] = anchorsLeft;
    properties[4] = draft.growth();
    properties[5] = draft.kept;
    properties[6] = lastWay;
    properties[7] = lastGap;
    properties[8] = follower < high ? Math.max(follower - low, 0) : -1;
    properties[9] = uses;
    properties[10] = targets.usesOf(low + 1) - uses;
    if (found == 0) {
      properties[11] = -1 - lowFate;
      properties[12] = targets.usesOf(high - 1);
      properties[13] = PartialList.fate(highAnchor);
      properties[14] = LinkHistory.age(PartialList.traits(highAnchor));
    } else {
      properties[11] = found;
      properties[12] = gapBefore;
      properties[13] = targets.usesOf(follower) - uses;
      properties[14] = run - lastRun;
    }
  }
}
