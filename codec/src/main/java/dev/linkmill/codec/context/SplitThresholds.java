package dev.linkmill.codec.context;

import dev.linkmill.codec.bits.HybridIntegers;

/**
 * The values at which a tree may split a property: every small one, and two for each power of two
 * beyond, of either sign. They cut the ints into bins, numbered in ascending order.
 */
final class SplitThresholds {
  private static final HybridIntegers SCALE = new HybridIntegers(4, 1, 0);
  private static final int ZERO_BIN = SCALE.token(Integer.MAX_VALUE) + 1;
  static final int BIN_COUNT = 2 * ZERO_BIN;

  private SplitThresholds() {}

  static int binOf(int value) {
    return value >= 0 ? ZERO_BIN + SCALE.token(value) : ZERO_BIN - 1 - SCALE.token(~value);
  }

  /** The largest value of any bin but the last. */
  static int top(int bin) {
    return bin >= ZERO_BIN
        ? SCALE.decode(bin - ZERO_BIN + 1, 0) - 1
        : ~SCALE.decode(ZERO_BIN - 1 - bin, 0);
  }
}
