package dev.linkmill.codec.names.primed;

import java.util.Arrays;

/** A hash table from the last few bytes of a name to the position in a text that followed them. */
final class MatchIndex {
  /** This leaves 22 bits for a position, which is enough for the longest block. */
  private static final int CHECK_BITS = 10;

  private static final int CHECK_MASK = (1 << CHECK_BITS) - 1;

  /** An entry has a position in its high bits and a check of the key in its low bits. */
  private final int[] entries;

  private final int keyShift;

  MatchIndex(int sizeBits) {
    entries = new int[1 << sizeBits];
    keyShift = Long.SIZE - sizeBits - CHECK_BITS;
  }

  int key(long lastBytes) {
    return (int) (((lastBytes + 1) * Symbols.GOLDEN_RATIO) >>> keyShift);
  }

  /** Returns the position of a key, or 0 if it has none. */
  int get(int key) {
    int entry = entries[key >>> CHECK_BITS];
    return ((entry ^ key) & CHECK_MASK) == 0 ? entry >>> CHECK_BITS : 0;
  }

  void put(int key, int position) {
    entries[key >>> CHECK_BITS] = position << CHECK_BITS | (key & CHECK_MASK);
  }

  void clear() {
    Arrays.fill(entries, 0);
  }

  long heapBytes() {
    return (long) Integer.BYTES * entries.length;
  }
}
