package dev.linkmill.codec.archive;

import dev.linkmill.codec.bits.Bits;

/** Squeezes numbers into the small fields of a key, without branches. */
final class ContextFields {
  private ContextFields() {}

  static int bit(boolean condition) {
    return condition ? 1 : 0;
  }

  /** Returns 0 for a negative value, 1 for zero and 2 for a positive value. */
  static int sign(int value) {
    return Integer.signum(value) + 1;
  }

  /** The lesser of two values that are not negative. */
  static int atMost(int value, int maximum) {
    int excess = value - maximum;
    return maximum + (excess & (excess >> (Integer.SIZE - 1)));
  }

  /** The length in bits of a value that is not negative, up to {@code maximum}. */
  static int size(int value, int maximum) {
    return atMost(Bits.width(value), maximum);
  }
}
