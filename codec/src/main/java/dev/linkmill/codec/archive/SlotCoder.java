package dev.linkmill.codec.archive;

import static dev.linkmill.codec.archive.ContextFields.atMost;
import static dev.linkmill.codec.archive.ContextFields.bit;
import static dev.linkmill.codec.archive.ContextFields.sign;
import static dev.linkmill.codec.archive.ContextFields.size;

import dev.linkmill.codec.context.ContextFeatures;

/** Codes the residuals between two anchors in ascending order, each in one of a few ways. */
final class SlotCoder {
  static final ContextFeatures FIRST_INPUTS =
      ContextFeatures.of(ResidualSlot.PROPERTY_COUNT, 3, 2, 2, 2, 2, 2, 2);
  static final ContextFeatures NEXT_INPUTS =
      ContextFeatures.of(ResidualSlot.PROPERTY_COUNT, 3, 3, 3, 1, 2, 2, 2);

  private final TargetHistory targets;
  private final PartialList partial;
  private final ListToEncode toEncode;
  private final ResidualSlot slot;
  private final OffsetCoder offsets;
  private final SymbolChannel firstWays;
  private final SymbolChannel nextWays;

  SlotCoder(
      BlockHistory history, PartialList partial, ListToEncode toEncode, SymbolChannels channels) {
    targets = history.targets;
    this.partial = partial;
    this.toEncode = toEncode;
    slot = new ResidualSlot(history, partial);
    offsets = new OffsetCoder(history, partial, slot, channels);
    firstWays = channels.of(SymbolKind.FIRST_WAY);
    nextWays = channels.of(SymbolKind.NEXT_WAY);
  }

  void beginList() {
    toEncode.rewind();
    slot.beginList();
  }

  /** Appends the residuals of a slot that has room for one, and returns whether there were any. */
  boolean code(long lowAnchor, long highAnchor, int anchorsLeft) {
    slot.open(lowAnchor, highAnchor, anchorsLeft);
    int entry = targets.find(slot.low);
    int way = codeWay(firstWays, firstKey(entry), entry);
    while (way != ResidualSlot.NONE) {
      slot.take(codeTarget(way, entry), way);
      if (slot.width() == 0) {
        break;
      }
      entry = targets.find(slot.low);
      way = codeWay(nextWays, nextKey(entry), entry);
    }
    return slot.found > 0;
  }

  private int firstKey(int lowEntry) {
    return size(slot.width(), 14) >> 1
        | slot.side() << FirstShift.SIDE
        | atMost(slot.anchorsLeft, 3) << FirstShift.ANCHORS_LEFT
        | slot.lowFate << FirstShift.LOW_FATE
        | PartialList.fate(slot.highAnchor) << FirstShift.HIGH_FATE
        | sign(partial.growth()) << FirstShift.GROWTH
        | followerField(lowEntry) << FirstShift.FOLLOWER;
  }

  private int nextKey(int lowEntry) {
    return size(slot.run, 7)
        | (size(slot.width(), 14) >> 1) << NextShift.WIDTH
        | slot.lastWay << NextShift.LAST_WAY
        | bit(slot.low > partial.node) << NextShift.PAST_NODE
        | sign(partial.growth()) << NextShift.GROWTH
        | followerField(lowEntry) << NextShift.FOLLOWER
        | sign(targets.usesOf(slot.low + 1) - targets.uses(lowEntry))
            << NextShift.NEXT_NODE_EXTRA_USES;
  }

  /**
   * Returns 0 if the slot's low end has no follower, 1 if its follower is the next node, 2 if it is
   * another node of the slot, and 3 if it lies beyond the slot.
   */
  private int followerField(int lowEntry) {
    int follower = targets.follower(lowEntry);
    return bit(follower > slot.low) + bit(follower > slot.low + 1) + bit(follower >= slot.high);
  }

  private int codeWay(SymbolChannel channel, int key, int lowEntry) {
    if (channel.needsProperties(key)) {
      slot.describe(channel.properties);
    }
    int target = toEncode.from(slot.low + 1);
    return channel.choice(target >= slot.high ? ResidualSlot.NONE : wayOf(target, lowEntry));
  }

  private int wayOf(int target, int lowEntry) {
    if (target == slot.low + 1) {
      return ResidualSlot.ADJACENT;
    }
    return target == targets.follower(lowEntry) ? ResidualSlot.FOLLOWER : offsets.wayOf(target);
  }

  private int codeTarget(int way, int lowEntry) {
    if (way == ResidualSlot.ADJACENT) {
      return slot.low + 1;
    }
    return slot.clamp(
        way == ResidualSlot.FOLLOWER
            ? targets.follower(lowEntry)
            : offsets.code(way, toEncode.from(slot.low + 1)));
  }

  /** The bit at which each field after the first starts in the key of a slot's first way. */
  private static final class FirstShift {
    static final int SIDE = 3;
    static final int ANCHORS_LEFT = 5;
    static final int LOW_FATE = 7;
    static final int HIGH_FATE = 9;
    static final int GROWTH = 11;
    static final int FOLLOWER = 13;

    private FirstShift() {}
  }

  /** The bit at which each field after the first starts in the key of a slot's later ways. */
  private static final class NextShift {
    static final int WIDTH = 3;
    static final int LAST_WAY = 6;
    static final int PAST_NODE = 9;
    static final int GROWTH = 10;
    static final int FOLLOWER = 12;
    static final int NEXT_NODE_EXTRA_USES = 14;

    private NextShift() {}
  }
}
