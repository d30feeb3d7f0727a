package dev.linkmill.codec.archive;

/**
 * Packs the history of a link into a byte: its birth, which is how it first entered a list, and its
 * age, which is how often it has been copied since.
 */
final class LinkHistory {
  /**
   * The birth of a guessed link. The birth of a residual is the way in which it was coded, and all
   * ways are below this value.
   */
  static final int GUESSED = 6;

  /** A link that has been copied this often is old. */
  static final int OLD_AGE = 6;

  private static final int AGE_BITS = 4;
  private static final int MAX_AGE = (1 << AGE_BITS) - 1;

  private LinkHistory() {}

  static int born(int birth) {
    return birth << AGE_BITS;
  }

  static int birth(int linkHistory) {
    return linkHistory >> AGE_BITS;
  }

  static int age(int linkHistory) {
    return linkHistory & MAX_AGE;
  }

  static int copied(int linkHistory) {
    return linkHistory + 1 - ((age(linkHistory) + 1) >> AGE_BITS);
  }
}
