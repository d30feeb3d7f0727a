package dev.linkmill.codec.archive;

import static dev.linkmill.codec.archive.ContextFields.atMost;
import static dev.linkmill.codec.archive.ContextFields.bit;
import static dev.linkmill.codec.archive.ContextFields.size;

import dev.linkmill.codec.bits.Bits;
import dev.linkmill.codec.bits.HybridIntegers;
import dev.linkmill.codec.context.ContextFeatures;

/**
 * Codes a residual by its offset from the nearer end of its slot, or from a landmark in the slot.
 * Links cluster, so most are close to one of these.
 */
final class OffsetCoder {
  static final ContextFeatures OFFSET_INPUTS =
      ContextFeatures.of(ResidualSlot.PROPERTY_COUNT, 4, 1, 2, 2, 3);
  static final ContextFeatures STEP_INPUTS = ContextFeatures.of(6);

  /** A residual with a greater offset becomes a landmark. */
  private static final int NEAR = 8;

  /** What the choice of a landmark is taken to cost in itself. */
  private static final int LANDMARK_HALF_BITS = 3;

  private final BlockHistory past;
  private final PartialList draft;
  private final ResidualSlot slot;
  private final SymbolChannel offsets;
  private final SymbolChannel ranks;
  private final SymbolChannel steps;

  /** Of the landmark that {@link #wayOf} chose. */
  private int wantedRank;

  OffsetCoder(BlockHistory past, PartialList draft, ResidualSlot slot, SymbolChannels channels) {
    this.past = past;
    this.draft = draft;
    this.slot = slot;
    offsets = channels.of(SymbolKind.OFFSET);
    ranks = channels.of(SymbolKind.RANK);
    steps = channels.of(SymbolKind.STEP);
  }

  /** The writer's choice. The ends of the graph are no clusters, so it avoids them. */
  int wayOf(int target) {
    int above = target - slot.low;
    int below = slot.high - target;
    boolean fromLow = slot.high == past.nodeCount || (slot.low >= 0 && above <= below);
    int offset = fromLow ? above : below;
    int budget = 2 * Bits.width(offset) - LANDMARK_HALF_BITS;
    wantedRank = offset < NEAR ? -1 : past.landmarks.bestRank(target, slot.low, slot.high, budget);
    if (wantedRank >= 0) {
      return ResidualSlot.FROM_LANDMARK;
    }
    return fromLow ? ResidualSlot.FROM_LOW : ResidualSlot.FROM_HIGH;
  }

  /** Returns the residual, which only a damaged stream puts outside the slot. */
  int code(int way, int target) {
    SymbolChannel channel = way == ResidualSlot.FROM_LANDMARK ? ranks : offsets;
    int key =
        size(slot.width(), 15)
            | bit(way == ResidualSlot.FROM_HIGH) << 4
            | slot.side() << 5
            | atMost(slot.found, 3) << 7
            | (size(slot.lastGap, 14) >> 1) << 9;
    if (channel.needsProperties(key)) {
      slot.describe(channel.properties);
    }
    if (way == ResidualSlot.FROM_LANDMARK) {
      return codeStep(ranks.number(wantedRank, RecentResiduals.COUNT - 1), target);
    }
    boolean fromLow = way == ResidualSlot.FROM_LOW;
    boolean oneSided = fromLow ? slot.high == past.nodeCount : slot.low < 0;
    int nearest = fromLow ? slot.low + 2 : slot.high - 1;
    int maximum = oneSided ? slot.width() - 1 : (slot.width() - 1) / 2;
    int offset = offsets.number(Math.abs(target - nearest), Math.max(0, maximum - bit(fromLow)));
    int coded = fromLow ? nearest + offset : nearest - offset;
    if (offset > NEAR) {
      draft.addLandmark(coded, RecentResiduals.NOWHERE);
    }
    return coded;
  }

  private int codeStep(int rank, int target) {
    int place = past.landmarks.find(rank, slot.low, slot.high);
    int landmark = past.landmarks.at(place);
    if (steps.needsProperties(0)) {
      int entry = past.targets.find(landmark);
      int[] properties = steps.properties;
      properties[0] = rank;
      properties[1] = past.targets.uses(entry);
      properties[2] = draft.node - past.targets.lastSource(entry);
      properties[3] = landmark - draft.node;
      properties[4] = past.targets.usesOf(landmark + 1);
      properties[5] = Math.min(landmark - slot.low, slot.high - landmark);
    }
    int step =
        HybridIntegers.unfold(
            steps.number(HybridIntegers.fold(landmark - target), Integer.MAX_VALUE));
    int coded = slot.clamp(landmark - step);
    draft.addLandmark(coded, step == 0 ? place : RecentResiduals.NOWHERE);
    return coded;
  }
}
