package dev.linkmill.codec.ans;

import static dev.linkmill.codec.ans.AnsEncoder.PRECISION;
import static dev.linkmill.codec.ans.AnsEncoder.TOTAL;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The adaptive probability of one context, packed into an int as two estimates of the frequency of
 * a one. The estimate in the upper half moves slowly and that in the lower half quickly. A bit is
 * coded with their mean.
 *
 * <p>Steps round down, so an estimate stops short of certainty. No bit is free, and the length of a
 * stream bounds the work of decoding it.
 */
public final class BitProbabilities {
  public static final int PRICE_OF_BIT = 256;

  /** A context that knows nothing yet. */
  public static final int EVEN = of(TOTAL / 2);

  private static final int SLOW_SHIFT = 7;
  private static final int QUICK_SHIFT = 2;
  private static final int PRICE_SHIFT = 4;
  private static final int[] PRICES =
      IntStream.range(0, TOTAL >> PRICE_SHIFT).map(BitProbabilities::priceOfStep).toArray();

  private BitProbabilities() {}

  public static int[] even(int count) {
    int[] probabilities = new int[count];
    Arrays.fill(probabilities, EVEN);
    return probabilities;
  }

  /** A context in which a one has some, and not all, of the {@link AnsEncoder#TOTAL} slots. */
  public static int of(int oneFrequency) {
    return oneFrequency << PRECISION | oneFrequency;
  }

  static int oneFrequency(int probability) {
    return ((probability >>> PRECISION) + (probability & (TOTAL - 1))) >>> 1;
  }

  static int afterOne(int probability) {
    return probability + steps(~probability);
  }

  static int afterZero(int probability) {
    return probability - steps(probability);
  }

  static int price(int probability, boolean bit) {
    return priceOf(oneFrequency(bit ? probability : ~probability));
  }

  static int priceOf(int frequency) {
    return PRICES[Math.min(frequency, TOTAL - 1) >>> PRICE_SHIFT];
  }

  private static int steps(int distances) {
    return (distances >>> (PRECISION + SLOW_SHIFT)) << PRECISION
        | (distances & (TOTAL - 1)) >>> QUICK_SHIFT;
  }

  private static int priceOfStep(int step) {
    double probability = (step + 0.5) / (TOTAL >> PRICE_SHIFT);
    return (int) Math.round(-PRICE_OF_BIT * StrictMath.log(probability) / StrictMath.log(2));
  }
}
