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
  static final ContextFeatures MORE_INPUTS = ContextFeatures.of(11, 1, 2, 2, 1, 3, 2, 2, 2);

  private final BlockHistory past;
  private final PartialList draft;
  private final ListToEncode wanted;
  private final SymbolChannel more;
  private final SlotCoder slots;

  ResidualCoder(
      BlockHistory past, PartialList draft, ListToEncode wanted, SymbolChannels channels) {
    this.past = past;
    this.draft = draft;
    this.wanted = wanted;
    more = channels.of(SymbolKind.MORE);
    slots = new SlotCoder(past, draft, wanted, channels);
  }

  void code() {
    draft.end = past.lists.linkCount();
    long[] anchors = draft.anchors;
    int count = draft.anchorCount;
    past.reserve(draft.end + count);
    slots.beginList();
    int index = 0;
    long low = PartialList.anchor(-1, PartialList.REFUSED, 0);
    for (boolean open = codeMore(low, count); open; index++) {
      long high =
          index < count
              ? anchors[index]
              : PartialList.anchor(past.nodeCount, PartialList.REFUSED, 0);
      boolean found =
          PartialList.target(high) - 1 > PartialList.target(low)
              && slots.code(low, high, count - index);
      if (index == count) {
        break;
      }
      draft.end = append(high, draft.end);
      open = !found || codeMore(high, count - index - 1);
      low = high;
    }
    int end = draft.end;
    for (; index < count; index++) {
      end = append(anchors[index], end);
    }
    draft.end = end;
  }

  /** Writes the anchor in any case, and moves past it only if the list holds it. */
  private int append(long anchor, int link) {
    past.lists.targets()[link] = PartialList.target(anchor);
    past.traits[link] = PartialList.traits(anchor);
    return link + PartialList.taken(anchor);
  }

  private boolean codeMore(long low, int anchorsLeft) {
    int expected = past.residuals(draft.reference) - draft.residuals;
    int key =
        bit(draft.residuals > 0)
            | sign(draft.growth()) << 1
            | atMost(anchorsLeft, 3) << 3
            | bit(PartialList.target(low) >= draft.node) << 5
            | size(draft.kept, 7) << 6
            | sign(expected) << 9
            | atMost(draft.dropped, 3) << 11
            | atMost(past.backlinks.count(draft.node), 3) << 13;
    if (more.needsProperties(key)) {
      int[] properties = more.properties;
      properties[0] = draft.residuals;
      properties[1] = draft.kept;
      properties[2] = draft.dropped;
      properties[3] = draft.guessed;
      properties[4] = draft.growth();
      properties[5] = expected;
      properties[6] = anchorsLeft;
      properties[7] = draft.head;
      properties[8] = PartialList.target(low) - draft.node;
      properties[9] = past.backlinks.count(draft.node);
      properties[10] = past.residuals(past.source(1));
    }
    return more.flag(wanted.size() > draft.kept + draft.guessed + draft.residuals);
  }
}
