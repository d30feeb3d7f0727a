package dev.linkmill.codec.archive;

import static dev.linkmill.codec.archive.ContextFields.bit;
import static dev.linkmill.codec.archive.ContextFields.size;

import dev.linkmill.codec.context.ContextFeatures;

/**
 * Codes the head of a list, which says whether the list is empty and, if not, which earlier list is
 * its reference.
 *
 * <p>Four references are predicted. The <i>previous</i> list is the latest one with links. The
 * <i>echo</i> lies as far before this list as the previous list's reference lies before that list.
 * The <i>parent</i> is the latest list that links to this node. The <i>sibling</i> is the target
 * just before this node in the parent's list.
 */
final class ReferenceCoder {
  static final ContextFeatures HEAD_INPUTS =
      ContextFeatures.of(Property.COUNT, 3, 3, 3, 2, 1, 1, 3);
  static final ContextFeatures DISTANCE_INPUTS = ContextFeatures.of(Property.COUNT);

  // The indexes of the predicted references.
  private static final int PREVIOUS = 0;
  private static final int ECHO = 1;
  private static final int SIBLING = 2;
  private static final int PARENT = 3;
  private static final int PREDICTIONS = 4;

  // The values of a head.
  static final int EMPTY = 0;
  private static final int FIRST_PREDICTION = 1;
  private static final int DISTANT = FIRST_PREDICTION + PREDICTIONS;
  static final int ALONE = DISTANT + 1;

  private final BlockHistory history;
  private final PartialList partial;
  private final SymbolChannel heads;
  private final SymbolChannel distances;

  /** The predicted references. Each is a node that has links and differs from the others, or -1. */
  private final int[] predictions = new int[PREDICTIONS];

  private int echo;
  private int sibling;
  private int parent;

  ReferenceCoder(BlockHistory history, PartialList partial, SymbolChannels channels) {
    this.history = history;
    this.partial = partial;
    heads = channels.of(SymbolKind.HEAD);
    distances = channels.of(SymbolKind.DISTANCE);
  }

  int[] predictions() {
    return predictions;
  }

  /** Works out the predictions and the inputs of {@code node}, once for any number of trials. */
  void prepare(int node) {
    int previous = history.source(1);
    echo = history.distance(previous) > 0 ? node - history.distance(previous) : -1;
    parent = -1;
    sibling = -1;
    if (history.backlinks.count(node) > 0) {
      int link = history.backlinks.latestPlace(node);
      parent = history.backlinks.latestSource(node);
      int before = link > history.lists.start(parent) ? history.lists.targets()[link - 1] : -1;
      sibling = before < history.firstNode ? -1 : before;
    }
    predictions[PREVIOUS] = previous;
    predictions[ECHO] = echo != previous && history.degree(echo) > 0 ? echo : -1;
    predictions[SIBLING] =
        sibling != previous && sibling != echo && history.degree(sibling) > 0 ? sibling : -1;
    predictions[PARENT] = parent != previous && parent != echo && parent != sibling ? parent : -1;
    int key =
        (history.head(previous) + 1)
            | (history.head(echo) + 1) << Shift.ECHO_HEAD
            | (history.head(sibling) + 1) << Shift.SIBLING_HEAD
            | (history.relation(previous) & 3) << Shift.PREVIOUS_RELATION
            | bit(previous == node - 1) << Shift.PREVIOUS_IS_ADJACENT
            | bit(sibling == node - 1) << Shift.SIBLING_IS_ADJACENT
            | size(history.degree(previous) + 1, 7) << Shift.PREVIOUS_DEGREE;
    if (heads.needsProperties(key)) {
      describe(heads.properties, node);
    }
  }

  /** Codes the head of a list; {@code reference} is -1 for none. */
  void code(boolean empty, int reference) {
    partial.head = heads.choice(empty ? EMPTY : choiceOf(reference));
    if (partial.head == DISTANT && history.sourceCount() > 1) {
      if (distances.needsProperties(0)) {
        describe(distances.properties, partial.node);
      }
      int steps = reference < 0 ? 0 : history.stepsTo(reference);
      partial.reference =
          history.source(2 + distances.number(steps - 2, history.sourceCount() - 2));
    } else if (partial.head >= FIRST_PREDICTION && partial.head < DISTANT) {
      partial.reference = predictions[partial.head - FIRST_PREDICTION];
    }
  }

  private void describe(int[] properties, int node) {
    int previous = predictions[PREVIOUS];
    int backlinks = history.backlinks.count(node);
    properties[Property.DISTANCE_TO_PREVIOUS] = node - previous;
    properties[Property.DEGREE_CHANGE] =
        history.degree(previous) - history.degree(history.source(2));
    properties[Property.PREVIOUS_REFERENCE_DISTANCE] = history.distance(previous);
    properties[Property.PREVIOUS_DEGREE] = history.degree(previous);
    properties[Property.PREVIOUS_RESIDUALS] = history.residuals(previous);
    properties[Property.BACKLINKS] = backlinks;
    properties[Property.EXTRA_BACKLINKS] = backlinks - history.backlinks.count(previous);
    properties[Property.DISTANCE_TO_PARENT] = parent < 0 ? -1 : node - parent;
    properties[Property.DISTANCE_TO_SIBLING] = sibling < 0 ? -1 : node - sibling;
    properties[Property.SIBLING_HEAD] = history.head(sibling);
    properties[Property.PARENT_DEGREE] = history.degree(parent);
    properties[Property.ECHO_HEAD] = history.head(echo);
    properties[Property.ECHO_COPIES] = history.copies(predictions[ECHO]);
    properties[Property.SIBLING_DEGREE] = history.degree(predictions[SIBLING]);
    properties[Property.PARENT_COPIES] = history.copies(predictions[PARENT]);
    properties[Property.PREVIOUS_HEAD] = history.head(previous);
  }

  private int choiceOf(int reference) {
    if (reference < 0) {
      return ALONE;
    }
    int index = 0;
    while (index < PREDICTIONS && predictions[index] != reference) {
      index++;
    }
    return FIRST_PREDICTION + index;
  }

  /** The bit at which each field after the first starts in the key of a head. */
  private static final class Shift {
    static final int ECHO_HEAD = 3;
    static final int SIBLING_HEAD = 6;
    static final int PREVIOUS_RELATION = 9;
    static final int PREVIOUS_IS_ADJACENT = 11;
    static final int SIBLING_IS_ADJACENT = 12;
    static final int PREVIOUS_DEGREE = 13;

    private Shift() {}
  }

  /** The index of each property of a head or a distance. The order is part of the format. */
  private static final class Property {
    static final int DISTANCE_TO_PREVIOUS = 0;
    static final int DEGREE_CHANGE = 1;
    static final int PREVIOUS_REFERENCE_DISTANCE = 2;
    static final int PREVIOUS_DEGREE = 3;
    static final int PREVIOUS_RESIDUALS = 4;
    static final int BACKLINKS = 5;
    static final int EXTRA_BACKLINKS = 6;
    static final int DISTANCE_TO_PARENT = 7;
    static final int DISTANCE_TO_SIBLING = 8;
    static final int SIBLING_HEAD = 9;
    static final int PARENT_DEGREE = 10;
    static final int ECHO_HEAD = 11;
    static final int ECHO_COPIES = 12;
    static final int SIBLING_DEGREE = 13;
    static final int PARENT_COPIES = 14;
    static final int PREVIOUS_HEAD = 15;
    static final int COUNT = 16;

    private Property() {}
  }
}
