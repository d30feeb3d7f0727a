package dev.linkmill.codec.stripe;

import java.util.Arrays;

/** The rows that have a code. Code 0 is the row without links. */
final class StripeDictionary {
  /** The greatest width of a code, in bits. */
  static final int MAX_CODE_BITS = 16;

  /**
   * The patterns in ascending order, so that those that share their highest bits form a range, as
   * in a trie.
   */
  private final long[] patterns;

  /** Creates a dictionary of distinct rows, each of which has at least one link. */
  StripeDictionary(long[] rows) {
    patterns = Arrays.copyOf(rows, rows.length + 1);
    Arrays.sort(patterns);
  }

  int size() {
    return patterns.length;
  }

  long pattern(int code) {
    return patterns[code];
  }

  /** The code of a pattern that has the most links of {@code row}, and no others. */
  int bestSubset(long row) {
    int exact = Arrays.binarySearch(patterns, row);
    // No subset is a larger number than the row.
    return exact >= 0 ? exact : bestSubset(row, 0, -exact - 1, 0);
  }

  private int bestSubset(long row, int from, int to, int best) {
    long split = Long.highestOneBit(patterns[from] ^ patterns[to - 1]);
    long open = split == 0 ? 0 : 2 * split - 1;
    long shared = patterns[from] & ~open;
    if ((shared & ~row) != 0
        || Long.bitCount(shared | (row & open)) <= Long.bitCount(patterns[best])) {
      return best;
    }
    if (split == 0) {
      return from;
    }
    int found = Arrays.binarySearch(patterns, from, to, shared | split);
    int middle = found < 0 ? -found - 1 : found;
    return bestSubset(row, from, middle, bestSubset(row, middle, to, best));
  }
}
