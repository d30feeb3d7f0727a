package dev.linkmill.codec.archive;

import static dev.linkmill.codec.archive.ContextFields.atMost;
import static dev.linkmill.codec.archive.ContextFields.sign;
import static dev.linkmill.codec.archive.ContextFields.size;

import dev.linkmill.codec.context.ContextFeatures;

/** Codes how much of its reference a list keeps, which spares it flags. */
final class CopyShareCoder {
  static final ContextFeatures INPUTS = ContextFeatures.of(11, 3, 2, 2, 2, 3, 2, 2);

  private final BlockHistory past;
  private final PartialList draft;
  private final ListToEncode wanted;
  private final SymbolChannel relations;

  CopyShareCoder(
      BlockHistory past, PartialList draft, ListToEncode wanted, SymbolChannels channels) {
    this.past = past;
    this.draft = draft;
    this.wanted = wanted;
    relations = channels.of(SymbolKind.RELATION);
  }

  /** The age from which a relation keeps links without a flag. */
  static int safeAge(int relation) {
    return relation == PartialList.KEEPS_OLD
        ? LinkHistory.OLD_AGE
        : relation == PartialList.OTHER ? Integer.MAX_VALUE : 0;
  }

  void code() {
    int reference = draft.reference;
    int backlinks = past.backlinks.count(draft.node);
    int moreBacklinks = backlinks - past.backlinks.count(reference);
    int key =
        draft.head
            | past.relation(reference) << 3
            | atMost(backlinks, 3) << 5
            | sign(moreBacklinks) << 7
            | size(past.degree(reference), 7) << 9
            | size(past.residuals(reference), 3) << 12
            | size(past.guessed(reference), 3) << 14;
    if (relations.needsProperties(key)) {
      int[] properties = relations.properties;
      properties[0] = past.degree(reference);
      properties[1] = past.guessed(reference);
      properties[2] = past.residuals(reference);
      properties[3] = past.dropped(reference);
      properties[4] = past.relation(past.source(2));
      properties[5] = backlinks;
      properties[6] = moreBacklinks;
      properties[7] = past.head(reference);
      properties[8] = draft.node - reference;
      properties[9] = past.targets.lastSource(past.targets.find(draft.node)) - reference;
      properties[10] = past.targets.lastSource(past.targets.find(reference)) - reference;
    }
    draft.relation =
        relations.choice(wanted.size() == 0 ? PartialList.OTHER : relationOf(reference));
    if (draft.relation == PartialList.EQUAL) {
      copy(reference);
    }
  }

  private int relationOf(int reference) {
    int[] links = past.lists.targets();
    int relation =
        wanted.size() == past.degree(reference) ? PartialList.EQUAL : PartialList.KEEPS_ALL;
    wanted.rewind();
    for (int link = past.lists.start(reference), end = past.lists.end(reference);
        link < end;
        link++) {
      if (!wanted.holds(links[link])) {
        if (LinkHistory.age(past.traits[link]) >= LinkHistory.OLD_AGE) {
          return PartialList.OTHER;
        }
        relation = PartialList.KEEPS_OLD;
      }
    }
    return relation;
  }

  private void copy(int reference) {
    int from = past.lists.start(reference);
    int to = past.lists.linkCount();
    int count = past.degree(reference);
    draft.end = to + count;
    int[] links = past.reserve(draft.end);
    byte[] traits = past.traits;
    for (int index = 0; index < count; index++) {
      links[to + index] = links[from + index];
      traits[to + index] = (byte) LinkHistory.copied(traits[from + index]);
    }
  }
}
