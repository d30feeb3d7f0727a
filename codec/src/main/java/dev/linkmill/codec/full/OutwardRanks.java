package dev.linkmill.codec.full;

import dev.linkmill.codec.bits.HybridIntegers;

/**
 * Numbers the ranks below {@code count} outwards from an origin: the origin, one below, one above,
 * and so on, and once one side has ended the rest of the other. So no number reaches the count.
 */
final class OutwardRanks {
  private OutwardRanks() {}

  static int fold(int rank, int origin, int count) {
    int reach = Math.min(origin, count - origin);
    int offset = rank - origin;
    if (offset >= reach) {
      return rank;
    }
    return offset < -reach ? count - 1 - rank : HybridIntegers.fold(offset);
  }

  /** A number that is not below the count gives a rank outside the range. */
  static int unfold(int number, int origin, int count) {
    int reach = Math.min(origin, count - origin);
    if (number < 2 * reach) {
      return origin + HybridIntegers.unfold(number);
    }
    return reach == origin ? number : count - 1 - number;
  }
}
