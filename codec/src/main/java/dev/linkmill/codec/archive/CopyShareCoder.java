package dev.linkmill.codec.archive;

import static dev.linkmill.codec.archive.ContextFields.atMost;
import static dev.linkmill.codec.archive.ContextFields.sign;
import static dev.linkmill.codec.archive.ContextFields.size;

import dev.linkmill.codec.context.ContextFeatures;

/**
 * Codes the relation of a list to its reference, which says how much of the reference the list
 * keeps. A link that the relation keeps needs no flag of its own.
 */
final class CopyShareCoder {
  static final ContextFeatures INPUTS = ContextFeatures.of(Property.COUNT, 3, 2, 2, 2, 3, 2, 2);

  private final BlockHistory history;
  private final PartialList partial;
  private final ListToEncode toEncode;
  private final SymbolChannel relations;

  CopyShareCoder(
      BlockHistory history, PartialList partial, ListToEncode toEncode, SymbolChannels channels) {
    this.history = history;
    this.partial = partial;
    this.toEncode = toEncode;
    relations = channels.of(SymbolKind.RELATION);
  }

  /** The age from which a relation keeps links without a flag. */
  static int safeAge(int relation) {
    return relation == PartialList.KEEPS_OLD
        ? LinkHistory.OLD_AGE
        : relation == PartialList.OTHER ? Integer.MAX_VALUE : 0;
  }

  void code() {
    int reference = partial.reference;
    int backlinks = history.backlinks.count(partial.node);
    int moreBacklinks = backlinks - history.backlinks.count(reference);
    int key =
        partial.head
            | history.relation(reference) << Shift.REFERENCE_RELATION
            | atMost(backlinks, 3) << Shift.BACKLINKS
            | sign(moreBacklinks) << Shift.EXTRA_BACKLINKS
            | size(history.degree(reference), 7) << Shift.REFERENCE_DEGREE
            | size(history.residuals(reference), 3) << Shift.REFERENCE_RESIDUALS
            | size(history.guessed(reference), 3) << Shift.REFERENCE_GUESSED;
    if (relations.needsProperties(key)) {
      int[] properties = relations.properties;
      properties[Property.REFERENCE_DEGREE] = history.degree(reference);
      properties[Property.REFERENCE_GUESSED] = history.guessed(reference);
      properties[Property.REFERENCE_RESIDUALS] = history.residuals(reference);
      properties[Property.REFERENCE_DROPPED] = history.dropped(reference);
      properties[Property.SECOND_LAST_RELATION] = history.relation(history.source(2));
      properties[Property.BACKLINKS] = backlinks;
      properties[Property.EXTRA_BACKLINKS] = moreBacklinks;
      properties[Property.HEAD_OF_REFERENCE] = history.head(reference);
      properties[Property.DISTANCE] = partial.node - reference;
      properties[Property.LAST_SOURCE_OF_NODE] =
          history.targets.lastSource(history.targets.find(partial.node)) - reference;
      properties[Property.LAST_SOURCE_OF_REFERENCE] =
          history.targets.lastSource(history.targets.find(reference)) - reference;
    }
    partial.relation =
        relations.choice(toEncode.size() == 0 ? PartialList.OTHER : relationOf(reference));
    if (partial.relation == PartialList.EQUAL) {
      copy(reference);
    }
  }

  private int relationOf(int reference) {
    int[] links = history.lists.targets();
    int relation =
        toEncode.size() == history.degree(reference) ? PartialList.EQUAL : PartialList.KEEPS_ALL;
    toEncode.rewind();
    for (int link = history.lists.start(reference), end = history.lists.end(reference);
        link < end;
        link++) {
      if (!toEncode.holds(links[link])) {
        if (LinkHistory.age(history.linkHistory[link]) >= LinkHistory.OLD_AGE) {
          return PartialList.OTHER;
        }
        relation = PartialList.KEEPS_OLD;
      }
    }
    return relation;
  }

  private void copy(int reference) {
    int from = history.lists.start(reference);
    int to = history.lists.linkCount();
    int count = history.degree(reference);
    partial.end = to + count;
    int[] links = history.reserve(partial.end);
    byte[] linkHistory = history.linkHistory;
    for (int index = 0; index < count; index++) {
      links[to + index] = links[from + index];
      linkHistory[to + index] = (byte) LinkHistory.copied(linkHistory[from + index]);
    }
  }

  /** The bit at which each field after the first starts in the key of a relation. */
  private static final class Shift {
    static final int REFERENCE_RELATION = 3;
    static final int BACKLINKS = 5;
    static final int EXTRA_BACKLINKS = 7;
    static final int REFERENCE_DEGREE = 9;
    static final int REFERENCE_RESIDUALS = 12;
    static final int REFERENCE_GUESSED = 14;

    private Shift() {}
  }

  /** The index of each property of a relation. The order is part of the format. */
  private static final class Property {
    static final int REFERENCE_DEGREE = 0;
    static final int REFERENCE_GUESSED = 1;
    static final int REFERENCE_RESIDUALS = 2;
    static final int REFERENCE_DROPPED = 3;
    static final int SECOND_LAST_RELATION = 4;
    static final int BACKLINKS = 5;
    static final int EXTRA_BACKLINKS = 6;
    static final int HEAD_OF_REFERENCE = 7;
    static final int DISTANCE = 8;
    static final int LAST_SOURCE_OF_NODE = 9;
    static final int LAST_SOURCE_OF_REFERENCE = 10;
    static final int COUNT = 11;

    private Property() {}
  }
}
