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
  private final PartialList draft;
  private final ListToEncode wanted;
  private final ResidualSlot slot;
  private final OffsetCoder offsets;
  private final SymbolChannel firstWays;
  private final SymbolChannel nextWays;

  SlotCoder(BlockHistory past, PartialList draft, ListToEncode wanted, SymbolChannels channels) {
    targets = past.targets;
    this.draft = draft;
    this.wanted = wanted;
    slot = new ResidualSlot(past, draft);
    offsets = new OffsetCoder(past, draft, slot, channels);
    firstWays = channels.of(SymbolKind.FIRST_WAY);
    nextWays = channels.of(SymbolKind.NEXT_WAY);
  }

  void beginList() {
    wanted.rewind();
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
        | slot.side() << 3
        | atMost(slot.anchorsLeft, 3) << 5
        | slot.lowFate << 7
        | PartialList.fate(slot.highAnchor) << 9
        | sign(draft.growth()) << 11
        | followerField(lowEntry) << 13;
  }

  private int nextKey(int lowEntry) {
    return size(slot.run, 7)
        | (size(slot.width(), 14) >> 1) << 3
        | slot.lastWay << 6
        | bit(slot.low > draft.node) << 9
        | sign(draft.growth()) << 10
        | followerField(lowEntry) << 12
        | sign(targets.usesOf(slot.low + 1) - targets.uses(lowEntry)) << 14;
  }

  /** 0 for no follower, 1 for the next node, 2 for another in the slot, 3 for one beyond. */
  private int followerField(int lowEntry) {
    int follower = targets.follower(lowEntry);
    return bit(follower > slot.low) + bit(follower > slot.low + 1) + bit(follower >= slot.high);
  }

  private int codeWay(SymbolChannel channel, int key, int lowEntry) {
    if (channel.needsProperties(key)) {
      slot.describe(channel.properties);
    }
    int target = wanted.from(slot.low + 1);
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
            : offsets.code(way, wanted.from(slot.low + 1)));
  }
}
