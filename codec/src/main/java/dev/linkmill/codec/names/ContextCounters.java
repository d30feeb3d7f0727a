package dev.linkmill.codec.names;

/**
 * A hash table of adaptive probabilities. A counter holds, from its top down: 16 bits of the
 * probability of a one, a 9-bit check of its context, and 7 bits of how often it has been used.
 */
final class ContextCounters {
  private static final int TABLE_BITS = 18;
  private static final int PROBABILITY_SHIFT = 16;
  private static final int CERTAIN = 0xffff;
  private static final int CHECK_MASK = 0xff80;
  private static final int IN_USE = 0x80;
  private static final int MOST_USES = 0x7f;
  private static final int EVEN_ODDS = 0x80000000;
  private static final int STEP_BITS = 15;

  /**
   * A counter corrects 1 / (uses + 1.5) of its error. This table has that share for each number of
   * uses.
   */
  private static final int[] STEPS = new int[MOST_USES + 1];

  static {
    for (int uses = 0; uses <= MOST_USES; uses++) {
      STEPS[uses] = (2 << STEP_BITS) / (2 * uses + 3);
    }
  }

  private final int[] counters = new int[1 << TABLE_BITS];

  static int probability(int counter) {
    return counter >>> PROBABILITY_SHIFT;
  }

  static int uses(int counter) {
    return counter & MOST_USES;
  }

  /**
   * Returns the slot of a context, and resets it if another context had it.
   *
   * @param node below 16, so that the bits of a nibble share a cache line
   */
  int find(int context, int node) {
    int hash = context * 0x2c9277b5;
    hash = (hash ^ (hash >>> 15)) * 0x9e3779b1;
    int slot = (hash >>> (Integer.SIZE - TABLE_BITS)) ^ node;
    int check = ((hash << 2) & CHECK_MASK) | IN_USE;
    if ((counters[slot] & CHECK_MASK) != check) {
      counters[slot] = EVEN_ODDS | check;
    }
    return slot;
  }

  int get(int slot) {
    return counters[slot];
  }

  /**
   * Stores {@code counter}, moved towards {@code bit}. The step is rounded towards the bit, so that
   * the probability can reach its limit.
   */
  void learn(int slot, int counter, int bit) {
    int error = bit * CERTAIN - probability(counter);
    int step = (error * STEPS[uses(counter)] + bit * ((1 << STEP_BITS) - 1)) >> STEP_BITS;
    counters[slot] = counter + (step << PROBABILITY_SHIFT) + (uses(counter) < MOST_USES ? 1 : 0);
  }
}
