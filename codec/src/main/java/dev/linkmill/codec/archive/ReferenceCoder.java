package dev.linkmill.codec.archive;

import static dev.linkmill.codec.archive.ContextFields.bit;
import static dev.linkmill.codec.archive.ContextFields.size;

import dev.linkmill.codec.context.ContextFeatures;

/**
 * Codes whether a list is empty, and if not which earlier list it refers to. Four references are
 * predicted: the previous list; the echo, as far back as that list's own reference; the parent, the
 * latest list that links here; and the sibling, which the parent links to just before.
 */
final class ReferenceCoder {
  static final ContextFeatures HEAD_INPUTS = ContextFeatures.of(16, 3, 3, 3, 2, 1, 1, 3);
  static final ContextFeatures DISTANCE_INPUTS = ContextFeatures.of(16);

  private static final int PREDICTIONS = 4;

  // The heads.
  static final int EMPTY = 0;
  private static final int FIRST_PREDICTION = 1;
  private static final int DISTANT = FIRST_PREDICTION + PREDICTIONS;
  static final int ALONE = DISTANT + 1;

  private final BlockHistory past;
  private final PartialList draft;
  private final SymbolChannel heads;
  private final SymbolChannel distances;

  /** Distinct nodes that have links, or -1. */
  private final int[] predictions = new int[PREDICTIONS];

  private int echo;
  private int sibling;
  private int parent;

  ReferenceCoder(BlockHistory past, PartialList draft, SymbolChannels channels) {
    this.past = past;
    this.draft = draft;
    heads = channels.of(SymbolKind.HEAD);
    distances = channels.of(SymbolKind.DISTANCE);
  }

  int[] predictions() {
    return predictions;
  }

  /** Works out the predictions and the inputs of {@code node}, once for any number of trials. */
  void prepare(int node) {
    int previous = past.source(1);
    echo = past.distance(previous) > 0 ? node - past.distance(previous) : -1;
    parent = -1;
    sibling = -1;
    if (past.backlinks.count(node) > 0) {
      int link = past.backlinks.latestPlace(node);
      parent = past.backlinks.latestSource(node);
      int before = link > past.lists.start(parent) ? past.lists.targets()[link - 1] : -1;
      sibling = before < past.firstNode ? -1 : before;
    }
    predictions[0] = previous;
    predictions[1] = echo != previous && past.degree(echo) > 0 ? echo : -1;
    predictions[2] =
        sibling != previous && sibling != echo && past.degree(sibling) > 0 ? sibling : -1;
    predictions[3] = parent != previous && parent != echo && parent != sibling ? parent : -1;
    int key =
        (past.head(previous) + 1)
            | (past.head(echo) + 1) << 3
            | (past.head(sibling) + 1) << 6
            | (past.relation(previous) & 3) << 9
            | bit(previous == node - 1) << 11
            | bit(sibling == node - 1) << 12
            | size(past.degree(previous) + 1, 7) << 13;
    if (heads.needsProperties(key)) {
      describe(heads.properties, node);
    }
  }

  /** Codes the head of a list; {@code reference} is -1 for none. */
  void code(boolean empty, int reference) {
    draft.head = heads.choice(empty ? EMPTY : choiceOf(reference));
    if (draft.head == DISTANT && past.sourceCount() > 1) {
      if (distances.needsProperties(0)) {
        describe(distances.properties, draft.node);
      }
      int steps = reference < 0 ? 0 : past.stepsTo(reference);
      draft.reference = past.source(2 + distances.number(steps - 2, past.sourceCount() - 2));
    } else if (draft.head >= FIRST_PREDICTION && draft.head < DISTANT) {
      draft.reference = predictions[draft.head - FIRST_PREDICTION];
    }
  }

  private void describe(int[] properties, int node) {
    int previous = predictions[0];
    int backlinks = past.backlinks.count(node);
    properties[0] = node - previous;
    properties[1] = past.degree(previous) - past.degree(past.source(2));
    properties[2] = past.distance(previous);
    properties[3] = past.degree(previous);
    properties[4] = past.residuals(previous);
    properties[5] = backlinks;
    properties[6] = backlinks - past.backlinks.count(previous);
    properties[7] = parent < 0 ? -1 : node - parent;
    properties[8] = sibling < 0 ? -1 : node - sibling;
    properties[9] = past.head(sibling);
    properties[10] = past.degree(parent);
    properties[11] = past.head(echo);
    properties[12] = past.copies(predictions[1]);
    properties[13] = past.degree(predictions[2]);
    properties[14] = past.copies(predictions[3]);
    properties[15] = past.head(previous);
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
}
