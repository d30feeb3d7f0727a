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
  static final ContextFeatures STEP_INPUTS = ContextFeatures.of(StepProperty.COUNT);

  /** A residual with a greater offset becomes a landmark. */
  private static final int NEAR = 8;

  /** The estimated fixed cost of coding a residual from a landmark, in half bits. */
  private static final int LANDMARK_HALF_BITS = 3;

  private final BlockHistory history;
  private final PartialList partial;
  private final ResidualSlot slot;
  private final SymbolChannel offsets;
  private final SymbolChannel ranks;
  private final SymbolChannel steps;

  /** The rank of the landmark that {@link #wayOf} chose, or -1 if it chose none. */
  private int chosenRank;

  OffsetCoder(
      BlockHistory history, PartialList partial, ResidualSlot slot, SymbolChannels channels) {
    this.history = history;
    this.partial = partial;
    this.slot = slot;
    offsets = channels.of(SymbolKind.OFFSET);
    ranks = channels.of(SymbolKind.RANK);
    steps = channels.of(SymbolKind.STEP);
  }

  /**
   * Chooses the way in which the writer codes {@code target}. Links do not cluster at the ends of
   * the graph, so offsets from those ends are avoided.
   */
  int wayOf(int target) {
    int above = target - slot.low;
    int below = slot.high - target;
    boolean fromLow = slot.high == history.nodeCount || (slot.low >= 0 && above <= below);
    int offset = fromLow ? above : below;
    int budget = 2 * Bits.width(offset) - LANDMARK_HALF_BITS;
    chosenRank =
        offset < NEAR ? -1 : history.landmarks.bestRank(target, slot.low, slot.high, budget);
    if (chosenRank >= 0) {
      return ResidualSlot.FROM_LANDMARK;
    }
    return fromLow ? ResidualSlot.FROM_LOW : ResidualSlot.FROM_HIGH;
  }

  /**
   * Codes a residual in the given way and returns it. Only a damaged stream puts the result outside
   * the slot.
   */
  int code(int way, int target) {
    SymbolChannel channel = way == ResidualSlot.FROM_LANDMARK ? ranks : offsets;
    int key =
        size(slot.width(), 15)
            | bit(way == ResidualSlot.FROM_HIGH) << OffsetShift.FROM_HIGH
            | slot.side() << OffsetShift.SIDE
            | atMost(slot.found, 3) << OffsetShift.FOUND
            | (size(slot.lastGap, 14) >> 1) << OffsetShift.LAST_GAP;
    if (channel.needsProperties(key)) {
      slot.describe(channel.properties);
    }
    if (way == ResidualSlot.FROM_LANDMARK) {
      return codeStep(ranks.number(chosenRank, RecentResiduals.COUNT - 1), target);
    }
    boolean fromLow = way == ResidualSlot.FROM_LOW;
    boolean oneSided = fromLow ? slot.high == history.nodeCount : slot.low < 0;
    int nearest = fromLow ? slot.low + 2 : slot.high - 1;
    int maximum = oneSided ? slot.width() - 1 : (slot.width() - 1) / 2;
    int offset = offsets.number(Math.abs(target - nearest), Math.max(0, maximum - bit(fromLow)));
    int coded = fromLow ? nearest + offset : nearest - offset;
    if (offset > NEAR) {
      partial.addLandmark(coded, RecentResiduals.NOWHERE);
    }
    return coded;
  }

  private int codeStep(int rank, int target) {
    int place = history.landmarks.find(rank, slot.low, slot.high);
    int landmark = history.landmarks.at(place);
    if (steps.needsProperties(0)) {
      int entry = history.targets.find(landmark);
      int[] properties = steps.properties;
      properties[StepProperty.RANK] = rank;
      properties[StepProperty.USES] = history.targets.uses(entry);
      properties[StepProperty.NODES_SINCE_LAST_USE] =
          partial.node - history.targets.lastSource(entry);
      properties[StepProperty.OFFSET_FROM_NODE] = landmark - partial.node;
      properties[StepProperty.NEXT_NODE_USES] = history.targets.usesOf(landmark + 1);
      properties[StepProperty.DISTANCE_TO_SLOT_END] =
          Math.min(landmark - slot.low, slot.high - landmark);
    }
    int step =
        HybridIntegers.unfold(
            steps.number(HybridIntegers.fold(landmark - target), Integer.MAX_VALUE));
    int coded = slot.clamp(landmark - step);
    partial.addLandmark(coded, step == 0 ? place : RecentResiduals.NOWHERE);
    return coded;
  }

  /** The bit at which each field after the first starts in the key of an offset or a rank. */
  private static final class OffsetShift {
    static final int FROM_HIGH = 4;
    static final int SIDE = 5;
    static final int FOUND = 7;
    static final int LAST_GAP = 9;

    private OffsetShift() {}
  }

  /** The index of each property of a step from a landmark. The order is part of the format. */
  private static final class StepProperty {
    static final int RANK = 0;
    static final int USES = 1;
    static final int NODES_SINCE_LAST_USE = 2;
    static final int OFFSET_FROM_NODE = 3;
    static final int NEXT_NODE_USES = 4;
    static final int DISTANCE_TO_SLOT_END = 5;
    static final int COUNT = 6;

    private StepProperty() {}
  }
}
