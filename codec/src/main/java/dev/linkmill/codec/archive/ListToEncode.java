package dev.linkmill.codec.archive;

/**
 * The list that is being written, with a cursor for passes that ask about targets in ascending
 * order. When a block is read, this list is empty.
 */
final class ListToEncode {
  static final int NONE = Integer.MAX_VALUE;

  private int[] targets = new int[0];
  private int start;
  private int end;
  private int next;

  void set(int[] newTargets, int newStart, int newEnd) {
    targets = newTargets;
    start = newStart;
    end = newEnd;
    rewind();
  }

  int size() {
    return end - start;
  }

  void rewind() {
    next = start;
  }

  /** The first link at or after {@code target}, or {@link #NONE}. */
  int from(int target) {
    for (; next < end; next++) {
      if (targets[next] >= target) {
        return targets[next];
      }
    }
    return NONE;
  }

  boolean holds(int target) {
    return from(target) == target;
  }
}
