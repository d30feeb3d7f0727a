package dev.linkmill.codec.list;

/**
 * Tracks the last reference in a block, so that each record's header can name its reference in the
 * shortest way.
 */
final class RecordHeaders {
  private int lastDistance;
  private int lastReference;

  void startBlock(int firstNode) {
    lastDistance = 1;
    lastReference = firstNode - 2;
  }

  int lastDistance() {
    return lastDistance;
  }

  int lastReference() {
    return lastReference;
  }

  /** The header's symbol if edits follow. A distance of 0 stands for no reference. */
  int symbol(int node, int distance) {
    if (distance == 0) {
      return EditSteps.symbol(EditSteps.ALONE, 0);
    } else if (node - distance == lastReference) {
      return EditSteps.symbol(EditSteps.SAME_REFERENCE, 0);
    } else if (distance == lastDistance) {
      return EditSteps.symbol(EditSteps.SAME_DISTANCE, 0);
    }
    return EditSteps.symbol(EditSteps.DISTANCE, distance - 1);
  }

  void advance(int node, int distance) {
    if (distance > 0) {
      lastDistance = distance;
      lastReference = node - distance;
    }
  }
}
