package dev.linkmill.codec.names;

/**
 * Guesses the next token by following an earlier stretch of the block. The model looks up where the
 * last 6, 3 and 1 bytes of the name occurred before. It follows that place instead if the match is
 * longer than its streak of right guesses.
 */
final class MatchModel {
  static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;
  static final int LONGEST_STREAK = 15;

  private static final int[] ORDERS = {6, 3, 1};
  private static final int TABLE_BITS = 17;
  private static final int CHECK_BITS = 11;
  private static final int CHECK_MASK = (1 << CHECK_BITS) - 1;

  private final int[] tokens;

  /**
   * An entry has a position in its high bits and a check of the context in its low bits. An unused
   * entry is 0.
   */
  private final int[] lastSeen = new int[1 << TABLE_BITS];

  private int source = -1;
  private int streak;

  MatchModel(int[] tokens) {
    this.tokens = tokens;
  }

  /** Returns a guess for the token at {@code position}, using only the tokens before it. */
  int guess(int position, PartialName name) {
    for (int order : ORDERS) {
      long hash = (name.tail(order) * 8 + order) * GOLDEN_RATIO;
      int key = (int) (hash >>> (Long.SIZE - TABLE_BITS - CHECK_BITS));
      int entry = lastSeen[key >>> CHECK_BITS];
      // Two orders can hash to the same key, so an entry can point at this very position. It must
      // be skipped, because a decoder does not know that token yet.
      if (order > streak
          && entry != 0
          && ((entry ^ key) & CHECK_MASK) == 0
          && entry >>> CHECK_BITS != position) {
        source = entry >>> CHECK_BITS;
        streak = order;
      }
      lastSeen[key >>> CHECK_BITS] = (position << CHECK_BITS) | (key & CHECK_MASK);
    }
    return source < 0 ? TokenBlock.END : tokens[source];
  }

  /** Returns how many bytes before the last guess are known to match its source. */
  int streak() {
    return streak;
  }

  void advance(boolean right) {
    streak = right ? Math.min(streak + 1, LONGEST_STREAK) : 0;
    source++;
  }
}
