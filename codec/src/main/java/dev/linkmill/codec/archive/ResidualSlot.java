package dev.linkmill.codec.archive;

import static dev.linkmill.codec.archive.ContextFields.bit;

/**
 * A slot: the nodes between two anchors at which residuals may still lie. It also remembers the
 * list's earlier residuals, which help to predict the next one.
 */
final class ResidualSlot {
  static final int PROPERTY_COUNT = 15;

  // The ways to give the next residual of a slot.
  static final int NONE = 0;
  static final int ADJACENT = 1;
  static final int FOLLOWER = 2;
  static final int FROM_LOW = 3;
  static final int FROM_HIGH = 4;
  static final int FROM_LANDMARK = 5;

  private final BlockHistory history;
  private final PartialList partial;

  /**
   * The open nodes lie strictly between {@code low} and {@link #high}. The low end is an anchor or
   * the last residual.
   */
  int low;

  int high;
  int lowFate;
  long highAnchor;
  int anchorsLeft;

  /** The number of residuals in this slot so far. */
  int found;

  // These fields describe the list's residuals so far. A run is a sequence of adjacent residuals,
  // and a gap is the distance that was jumped to start a run.
  int lastWay;
  int lastGap;
  int run;
  private int gapBefore;
  private int lastRun;

  ResidualSlot(BlockHistory history, PartialList partial) {
    this.history = history;
    this.partial = partial;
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

  /**
   * Returns where the slot lies relative to the list's node: 0 below it, 1 just below, 2 just
   * above, and 3 above.
   */
  int side() {
    return bit(high >= partial.node) + bit(low >= partial.node) + bit(low > partial.node);
  }

  /**
   * Returns the node of the slot that is nearest to {@code target}. Only a damaged stream gives a
   * target outside the slot.
   */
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
    history.reserve(partial.end + 1 + anchorsLeft)[partial.end] = target;
    history.linkHistory[partial.end++] = (byte) LinkHistory.born(way);
    partial.residuals++;
  }

  /** Fills in the properties from which a context tree picks the context of the next symbol. */
  void describe(int[] properties) {
    TargetHistory targets = history.targets;
    int entry = targets.find(low);
    int follower = targets.follower(entry);
    int uses = targets.uses(entry);
    properties[Property.WIDTH] = width();
    properties[Property.LOW_FROM_NODE] = low - partial.node;
    properties[Property.HIGH_FROM_NODE] = high - partial.node;
    properties[Property.ANCHORS_LEFT] = anchorsLeft;
    properties[Property.GROWTH] = partial.growth();
    properties[Property.KEPT] = partial.kept;
    properties[Property.LAST_WAY] = lastWay;
    properties[Property.LAST_GAP] = lastGap;
    properties[Property.DISTANCE_TO_FOLLOWER] = follower < high ? Math.max(follower - low, 0) : -1;
    properties[Property.LOW_USES] = uses;
    properties[Property.NEXT_NODE_EXTRA_USES] = targets.usesOf(low + 1) - uses;
    if (found == 0) {
      properties[Property.LOW_FATE] = -1 - lowFate;
      properties[Property.LAST_NODE_USES] = targets.usesOf(high - 1);
      properties[Property.HIGH_FATE] = PartialList.fate(highAnchor);
      properties[Property.HIGH_AGE] = LinkHistory.age(PartialList.linkHistory(highAnchor));
    } else {
      properties[Property.FOUND] = found;
      properties[Property.GAP_BEFORE_LAST] = gapBefore;
      properties[Property.FOLLOWER_EXTRA_USES] = targets.usesOf(follower) - uses;
      properties[Property.RUN_CHANGE] = run - lastRun;
    }
  }

  /** The index of each property of a way, an offset or a rank. The order is part of the format. */
  private static final class Property {
    static final int WIDTH = 0;
    static final int LOW_FROM_NODE = 1;
    static final int HIGH_FROM_NODE = 2;
    static final int ANCHORS_LEFT = 3;
    static final int GROWTH = 4;
    static final int KEPT = 5;
    static final int LAST_WAY = 6;
    static final int LAST_GAP = 7;
    static final int DISTANCE_TO_FOLLOWER = 8;
    static final int LOW_USES = 9;
    static final int NEXT_NODE_EXTRA_USES = 10;

    // The last four properties have these meanings while the slot has no residual.
    static final int LOW_FATE = 11;
    static final int LAST_NODE_USES = 12;
    static final int HIGH_FATE = 13;
    static final int HIGH_AGE = 14;

    // They have these meanings once the slot has a residual.
    static final int FOUND = 11;
    static final int GAP_BEFORE_LAST = 12;
    static final int FOLLOWER_EXTRA_USES = 13;
    static final int RUN_CHANGE = 14;

    private Property() {}
  }
}
