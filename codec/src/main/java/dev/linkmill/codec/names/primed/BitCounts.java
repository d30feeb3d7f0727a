package dev.linkmill.codec.names.primed;

/**
 * The 16-bit entries of the hash tables of contexts. From its top down, an entry has 6 bits that
 * check its context, 5 bits that count zeros, and 5 bits that count ones. The last two together are
 * called the counts.
 */
final class BitCounts {
  /** Counts are sorted into this many grades of trust, and each grade has its own weight. */
  static final int GRADES = 8;

  static final int CHECK_BITS = 6;
  static final int CHECK_MASK = (1 << CHECK_BITS) - 1;

  private static final int COUNT_BITS = 5;
  private static final int MAXIMUM_COUNT = (1 << COUNT_BITS) - 1;
  private static final int COUNTS_BITS = 2 * COUNT_BITS;
  private static final int STATES = 1 << COUNTS_BITS;
  private static final int GRADE_BITS = 3;

  /** Each count gets this much added, so that a bit that was never seen stays possible. */
  private static final double PRIOR = 0.4;

  /** In a block, a bit lowers the count of the other bit if that count is above this. */
  private static final int UNFORGOTTEN = 3;

  private static final int[] EVIDENCE = new int[STATES];
  private static final char[] AFTER_IN_BLOCK = new char[2 * STATES];
  private static final char[] AFTER_IN_PRIMER = new char[2 * STATES];

  static {
    for (int counts = 0; counts < STATES; counts++) {
      int zeros = counts >>> COUNT_BITS;
      int ones = counts & MAXIMUM_COUNT;
      double logit = Logits.SCALE * StrictMath.log((ones + PRIOR) / (zeros + PRIOR));
      EVIDENCE[counts] = (int) Math.round(logit) << GRADE_BITS | gradeOf(zeros, ones);
      for (int bit = 0; bit < 2; bit++) {
        int same = bit == 1 ? ones : zeros;
        int other = bit == 1 ? zeros : ones;
        boolean full = same == MAXIMUM_COUNT;
        boolean fades = other > (full ? 0 : UNFORGOTTEN);
        AFTER_IN_BLOCK[counts * 2 + bit] =
            pack(bit, full ? same : same + 1, fades ? other - 1 : other);
        AFTER_IN_PRIMER[counts * 2 + bit] =
            full ? pack(bit, (same + 1) * 3 / 4, (other * 3 + 1) / 4) : pack(bit, same + 1, other);
      }
    }
  }

  private BitCounts() {}

  /** Returns the counts of an entry, or none if it belongs to another context than {@code hash}. */
  static int countsOf(int entry, int hash) {
    int counts = entry ^ ((hash & CHECK_MASK) << COUNTS_BITS);
    // A mask and not a branch, because the processor cannot predict whether a context is known.
    return counts & ((counts - STATES) >> (Integer.SIZE - 1)) & (STATES - 1);
  }

  /** Returns the {@link #logit} and the {@link #grade} of some counts in one number. */
  static int evidence(int counts) {
    return EVIDENCE[counts];
  }

  static int logit(int evidence) {
    return evidence >> GRADE_BITS;
  }

  static int grade(int evidence) {
    return evidence & (GRADES - 1);
  }

  /** Returns the entry after one more bit in a block, where recent bits count for more. */
  static char afterInBlock(int counts, int hash, int bit) {
    return (char) (hash << COUNTS_BITS | AFTER_IN_BLOCK[counts * 2 + bit]);
  }

  /** Returns the entry after one more bit in the primer, where all bits count alike. */
  static char afterInPrimer(int counts, int hash, int bit) {
    return (char) (hash << COUNTS_BITS | AFTER_IN_PRIMER[counts * 2 + bit]);
  }

  static int total(int entry) {
    return (entry >>> COUNT_BITS & MAXIMUM_COUNT) + (entry & MAXIMUM_COUNT);
  }

  private static char pack(int bit, int same, int other) {
    return (char) (bit == 1 ? other << COUNT_BITS | same : same << COUNT_BITS | other);
  }

  /** Counts in which one bit never came say more than mixed counts of the same total. */
  private static int gradeOf(int zeros, int ones) {
    int total = zeros + ones;
    if (zeros == 0 || ones == 0) {
      return total < 4 ? total : total < 8 ? 4 : 5;
    }
    return total < 4 ? 0 : total < 12 ? 6 : 7;
  }
}
