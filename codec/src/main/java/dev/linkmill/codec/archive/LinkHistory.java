package dev.linkmill.codec.archive;

/** A byte for each link of a block: how it first entered a list, and how often it was copied. */
final class LinkHistory {
  /** A residual's birth is its way, which is below this. */
  static final int GUESSED = 6;

  /** A link that has been copied this often is old. */
  static final int OLD_AGE = 6;

  private static final int AGE_BITS = 4;
  private static final int MAX_AGE = (1 << AGE_BITS) - 1;

  private LinkHistory() {}

  static int born(int birth) {
    return birth << AGE_BITS;
  }

  static int birth(int traits) {
    return traits >> AGE_BITS;
  }

  static int age(int traits) {
    return traits & MAX_AGE;
  }

  static int copied(int traits) {
    return traits + 1 - ((age(traits) + 1) >> AGE_BITS);
  }
}
