package dev.linkmill.codec.archive;

import dev.linkmill.codec.bits.Bits;
import dev.linkmill.codec.bits.HybridIntegers;
import java.util.Arrays;

/**
 * The landmarks: the latest residuals that lay far from their anchors. Later lists tend to link
 * near them.
 */
final class RecentResiduals {
  static final int COUNT = 512;

  /** A place that never holds a landmark. */
  static final int NOWHERE = COUNT;

  // The estimated cost, in half bits, of each binary digit of a rank and of a step.
  private static final int RANK_HALF_BITS = 2;
  private static final int STEP_HALF_BITS = 3;

  /** A ring, filled downwards, with -1 where there is no landmark. */
  private final int[] targets = new int[COUNT + 1];

  private int latest;
  private int filled;

  void clear() {
    Arrays.fill(targets, -1);
    filled = 0;
  }

  void add(int target) {
    latest = placeOf(-1);
    targets[latest] = target;
    filled = Math.min(filled + 1, COUNT);
  }

  void remove(int place) {
    targets[place] = -1;
  }

  int at(int place) {
    return targets[place];
  }

  /**
   * Returns the place of the landmark with the given rank, or {@link #NOWHERE}. Only landmarks
   * strictly between the bounds are ranked, and the latest has rank 0.
   */
  int find(int rank, int low, int high) {
    for (int age = 0, left = rank; age < COUNT; age++) {
      left -= between(targets[placeOf(age)], low, high);
      if (left < 0) {
        return placeOf(age);
      }
    }
    return NOWHERE;
  }

  /**
   * Returns the rank of the cheapest landmark for {@code target}, or -1 if none costs less than
   * {@code halfBits}.
   */
  int bestRank(int target, int low, int high, int halfBits) {
    int best = -1;
    int fewest = halfBits;
    // A landmark beyond this distance or this rank would cost too much for that reason alone.
    int reach = 1 << (halfBits / STEP_HALF_BITS);
    int endRank = 1 << (halfBits / RANK_HALF_BITS);
    for (int age = 0, rank = 0; age < filled && rank < endRank; age++) {
      int landmark = targets[placeOf(age)];
      if (Math.abs(landmark - target) < reach && between(landmark, low, high) != 0) {
        int cost =
            RANK_HALF_BITS * Bits.width(rank)
                + STEP_HALF_BITS * Bits.width(HybridIntegers.fold(landmark - target));
        if (cost < fewest) {
          best = rank;
          fewest = cost;
          endRank = 1 << (cost / RANK_HALF_BITS);
        }
      }
      rank += between(landmark, low, high);
    }
    return best;
  }

  private int placeOf(int age) {
    return (latest + age) & (COUNT - 1);
  }

  /** Returns 1 if {@code target} lies strictly between the bounds, and otherwise 0. */
  private static int between(int target, int low, int high) {
    return ((low - target) & (target - high)) >>> (Integer.SIZE - 1);
  }
}
