package dev.linkmill.codec.ans;

import dev.linkmill.codec.bits.Bits;
import java.util.Arrays;

/** Fixed frequencies for up to 256 tokens, decoded with one table look-up. Immutable. */
public final class AnsDistribution {
  public static final int MAX_TOKENS = 256;

  static final int PRECISION = 12;

  /** What the frequencies add up to. */
  public static final int TOTAL = 1 << PRECISION;

  private static final int SCALE = AnsEncoder.PRECISION - PRECISION;

  /** The distribution in which token 0 is certain. */
  public static final AnsDistribution CERTAIN = new AnsDistribution(new int[] {TOTAL});

  private final int[] frequencies;
  private final int[] starts;
  private final byte[] owners = new byte[TOTAL];

  private AnsDistribution(int[] frequencies) {
    this.frequencies = frequencies;
    starts = new int[frequencies.length];
    for (int token = 0, start = 0; token < frequencies.length; start += frequencies[token++]) {
      starts[token] = start;
      Arrays.fill(owners, start, start + frequencies[token], (byte) token);
    }
  }

  /**
   * Returns the distribution that fits {@code counts}. Every token that was counted gets a
   * frequency of at least one.
   */
  public static AnsDistribution of(int[] counts) {
    long total = Arrays.stream(counts).asLongStream().sum();
    if (total == 0) {
      return CERTAIN;
    }
    int[] frequencies = new int[counts.length];
    Arrays.setAll(
        frequencies,
        token -> counts[token] == 0 ? 0 : (int) Math.max(1, (long) counts[token] * TOTAL / total));
    for (int excess = Arrays.stream(frequencies).sum() - TOTAL; excess != 0; ) {
      int step = -Integer.signum(excess);
      frequencies[bestToChange(counts, frequencies, step)] += step;
      excess += step;
    }
    return new AnsDistribution(frequencies);
  }

  public void write(int token, AnsEncoder output) {
    output.write(starts[token] << SCALE, frequencies[token] << SCALE);
  }

  public int read(AnsDecoder input) {
    int token = owner(input.slot() >>> SCALE);
    input.advance(starts[token] << SCALE, frequencies[token] << SCALE);
    return token;
  }

  /**
   * Returns the cost of a token, in {@link BitProbabilities#PRICE_OF_BIT}ths of a bit. A token that
   * cannot occur is priced as a rare one.
   */
  public int price(int token) {
    return BitProbabilities.priceOf(token < frequencies.length ? frequencies[token] << SCALE : 0);
  }

  /**
   * With a writing coder, writes this distribution and returns an equal one. With a reading coder,
   * ignores this distribution and returns the one that was read.
   *
   * @param probabilities {@link #contextCount} contexts, which the distributions of a model share
   */
  public AnsDistribution code(BitCoder coder, int[] probabilities, int tokenCount) {
    int[] coded = Arrays.copyOf(frequencies, tokenCount);
    int left = TOTAL;
    for (int token = 0, previous = TOTAL; token < tokenCount - 1 && left > 0; token++) {
      int context = Bits.width(previous) * BitCoder.NUMBER_CONTEXTS;
      previous = coder.number(probabilities, context, coded[token], left);
      coded[token] = previous;
      left -= previous;
    }
    coded[tokenCount - 1] = left;
    return new AnsDistribution(coded);
  }

  public static int contextCount() {
    return (Bits.width(TOTAL) + 1) * BitCoder.NUMBER_CONTEXTS;
  }

  int owner(int slot) {
    return Byte.toUnsignedInt(owners[slot]);
  }

  int start(int token) {
    return starts[token];
  }

  int frequency(int token) {
    return frequencies[token];
  }

  /** The token that gains most from one slot more, or loses least from one slot less. */
  private static int bestToChange(int[] counts, int[] frequencies, int step) {
    int best = 0;
    double bestGain = Double.NEGATIVE_INFINITY;
    for (int token = 0; token < counts.length; token++) {
      double gain = step * (counts[token] / (frequencies[token] + step / 2.0));
      if (counts[token] > 0 && frequencies[token] + step > 0 && gain > bestGain) {
        best = token;
        bestGain = gain;
      }
    }
    return best;
  }
}
