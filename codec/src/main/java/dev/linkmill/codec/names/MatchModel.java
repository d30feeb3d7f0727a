package dev.linkmill.codec.names;

/**
 * Guesses the next token by following an earlier stretch of the block. It moves to the place where
 * the name last ended in the same bytes, when those are more than it has guessed right in a row.
 */
final class MatchModel {
  static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;
  static final int LONGEST_STREAK = 15;

  private static final int[] ORDERS = {6, 3, 1};
  private static final int TABLE_BITS = 17;
  private static final int CHECK_BITS = 11;
  private static final int CHECK_MASK = (1 << CHECK_BITS) - 1;

  private final int[] tokens;

  /** Each entry is a position above a check of its context, or else 0. */
  private final int[] lastSeen = new int[1 << TABLE_BITS];

  private int source = -1;
  private int streak;

  MatchModel(int[] tokens) {
    this.tokens = tokens;
  }

  /** Looks only at the tokens before {@code position}. */
  int guess(int position, PartialName name) {
    for (int order : ORDERS) {
      long hash = (name.tail(order) * 8 + order) * GOLDEN_RATIO;
      int key = (int) (hash >>> (Long.SIZE - TABLE_BITS - CHECK_BITS));
      int entry = lastSeen[key >>> CHECK_BITS];
      // Two orders can have one key, and a reader does not have the token at this position yet.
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

  /** How many bytes speak for the last guess. */
  int streak() {
    return streak;
  }

  void advance(boolean right) {
    streak = right ? Math.min(streak + 1, LONGEST_STREAK) : 0;
    source++;
  }
}
