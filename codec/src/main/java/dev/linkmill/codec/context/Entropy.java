package dev.linkmill.codec.context;

import dev.linkmill.codec.bits.Bits;
import java.util.stream.IntStream;

/**
 * The ideal cost of histograms. The arithmetic is strict, so that encoders agree on every platform.
 */
public final class Entropy {
  private static final int TABLE_BITS = 12;
  private static final double[] LOGARITHMS =
      IntStream.rangeClosed(0, 1 << TABLE_BITS)
          .mapToDouble(count -> count == 0 ? 0 : StrictMath.log(count) / StrictMath.log(2))
          .toArray();

  private Entropy() {}

  /** The bits that the counted symbols take under their own distribution. */
  public static double bits(int[] counts) {
    long total = 0;
    double sum = 0;
    for (int count : counts) {
      total += count;
      sum += timesLog(count);
    }
    return timesLog(total) - sum;
  }

  /** {@code count * log2(count)}, interpolated beyond the table. */
  static double timesLog(long count) {
    if (count < LOGARITHMS.length) {
      return count * LOGARITHMS[(int) count];
    }
    int shift = Bits.width(count) - TABLE_BITS;
    int index = (int) (count >>> shift);
    double fraction = (double) (count - ((long) index << shift)) / (1L << shift);
    double below = LOGARITHMS[index];
    return count * (shift + below + fraction * (LOGARITHMS[index + 1] - below));
  }
}
