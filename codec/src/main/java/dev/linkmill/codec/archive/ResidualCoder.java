package dev.linkmill.codec.archive;

import static dev.linkmill.codec.archive.ContextFields.atMost;
import static dev.linkmill.codec.archive.ContextFields.bit;
import static dev.linkmill.codec.archive.ContextFields.sign;
import static dev.linkmill.codec.archive.ContextFields.size;

import dev.linkmill.codec.context.ContextFeatures;

/**
 * Codes the links that no flag has settled, and puts the list together. The anchors cut the nodes
 * into slots, and a flag tells whether the slots to come hold any residuals.
 */
final class ResidualCoder {
  static final ContextFeatures MORE_INPUTS =
      ContextFeatures.of(Property.COUNT, 1, 2, 2, 1, 3, 2, 2, 2);

  private final BlockHistory history;
  private final PartialList partial;
  private final ListToEncode toEncode;
  private final SymbolChannel more;
  private final SlotCoder slots;

  ResidualCoder(
      BlockHistory history, PartialList partial, ListToEncode toEncode, SymbolChannels channels) {
    this.history = history;
    this.partial = partial;
    this.toEncode = toEncode;
    more = channels.of(SymbolKind.MORE);
    slots = new SlotCoder(history, partial, toEncode, channels);
  }

  void code() {
    partial.end = history.lists.linkCount();
    long[] anchors = partial.anchors;
    int count = partial.anchorCount;
    history.reserve(partial.end + count);
    slots.beginList();
    int index = 0;
    long low = PartialList.anchor(-1, PartialList.REFUSED, 0);
    for (boolean open = codeMore(low, count); open; index++) {
      long high =
          index < count
              ? anchors[index]
              : PartialList.anchor(history.nodeCount, PartialList.REFUSED, 0);
      boolean found =
          PartialList.target(high) - 1 > PartialList.target(low)
              && slots.code(low, high, count - index);
      if (index == count) {
        break;
      }
      partial.end = append(high, partial.end);
      open = !found || codeMore(high, count - index - 1);
      low = high;
    }
    int end = partial.end;
    for (; index < count; index++) {
      end = append(anchors[index], end);
    }
    partial.end = end;
  }

  /** Writes the anchor in any case, and moves past it only if the list holds it. */
  private int append(long anchor, int link) {
    history.lists.targets()[link] = PartialList.target(anchor);
    history.linkHistory[link] = PartialList.linkHistory(anchor);
    return link + PartialList.taken(anchor);
  }

  private boolean codeMore(long low, int anchorsLeft) {
    int expected = history.residuals(partial.reference) - partial.residuals;
    int key =
        bit(partial.residuals > 0)
            | sign(partial.growth()) << Shift.GROWTH
            | atMost(anchorsLeft, 3) << Shift.ANCHORS_LEFT
            | bit(PartialList.target(low) >= partial.node) << Shift.PAST_NODE
            | size(partial.kept, 7) << Shift.KEPT
            | sign(expected) << Shift.RESIDUALS_EXPECTED
            | atMost(partial.dropped, 3) << Shift.DROPPED
            | atMost(history.backlinks.count(partial.node), 3) << Shift.BACKLINKS;
    if (more.needsProperties(key)) {
      int[] properties = more.properties;
      properties[Property.RESIDUALS] = partial.residuals;
      properties[Property.KEPT] = partial.kept;
      properties[Property.DROPPED] = partial.dropped;
      properties[Property.GUESSED] = partial.guessed;
      properties[Property.GROWTH] = partial.growth();
      properties[Property.RESIDUALS_EXPECTED] = expected;
      properties[Property.ANCHORS_LEFT] = anchorsLeft;
      properties[Property.HEAD] = partial.head;
      properties[Property.LOW_FROM_NODE] = PartialList.target(low) - partial.node;
      properties[Property.BACKLINKS] = history.backlinks.count(partial.node);
      properties[Property.PREVIOUS_RESIDUALS] = history.residuals(history.source(1));
    }
    return more.flag(toEncode.size() > partial.kept + partial.guessed + partial.residuals);
  }

  /**
   * The bit at which each field after the first starts in the key of the flag for more residuals.
   */
  private static final class Shift {
    static final int GROWTH = 1;
    static final int ANCHORS_LEFT = 3;
    static final int PAST_NODE = 5;
    static final int KEPT = 6;
    static final int RESIDUALS_EXPECTED = 9;
    static final int DROPPED = 11;
    static final int BACKLINKS = 13;

    private Shift() {}
  }

  /** The index of each property of the flag for more residuals. The order is part of the format. */
  private static final class Property {
    static final int RESIDUALS = 0;
    static final int KEPT = 1;
    static final int DROPPED = 2;
    static final int GUESSED = 3;
    static final int GROWTH = 4;
    static final int RESIDUALS_EXPECTED = 5;
    static final int ANCHORS_LEFT = 6;
    static final int HEAD = 7;
    static final int LOW_FROM_NODE = 8;
    static final int BACKLINKS = 9;
    static final int PREVIOUS_RESIDUALS = 10;
    static final int COUNT = 11;

    private Property() {}
  }
}
