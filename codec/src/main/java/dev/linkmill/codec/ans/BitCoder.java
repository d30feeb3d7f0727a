package dev.linkmill.codec.ans;

import dev.linkmill.codec.bits.Bits;

/**
 * The writer or the reader of an adaptive binary code. Every call takes the value to write and
 * returns the value that was coded, and a reader ignores the value that it is given. One piece of
 * code can therefore both write and read a format.
 *
 * <p>A context is an index into an array of {@link BitProbabilities}.
 */
public abstract sealed class BitCoder permits BitCoder.Reader, BitCoder.Writer {
  /** A number's class is its length in bits, from 0 to 31. */
  public static final int CLASSES = Integer.SIZE;

  /** The contexts that {@link #number} uses: for each class, "is it longer?" and its second bit. */
  public static final int NUMBER_CONTEXTS = 2 * CLASSES;

  public abstract boolean bit(int[] probabilities, int context, boolean bit);

  public abstract int raw(int value, int bitCount);

  /** Codes 0 to {@code maximum} as that many ones and a zero, with one context for each place. */
  public final int unary(int[] probabilities, int firstContext, int value, int maximum) {
    int coded = 0;
    while (coded < maximum && bit(probabilities, firstContext + coded, value > coded)) {
      coded++;
    }
    return coded;
  }

  /** Codes 0 to {@code maximum}. No stream, however damaged, gives a number outside that range. */
  public final int number(int[] probabilities, int firstContext, int value, int maximum) {
    int length = unary(probabilities, firstContext, Bits.width(value), Bits.width(maximum));
    if (length < 2) {
      return length;
    }
    int coded = 1 << (length - 1);
    int half = coded >>> 1;
    if (coded + half <= maximum
        && bit(probabilities, firstContext + CLASSES + length, (value & half) != 0)) {
      coded += half;
    }
    return coded + uniform(value - coded, Math.min(half - 1, maximum - coded));
  }

  /** Codes 0 to {@code maximum} in a truncated binary code. */
  private int uniform(int value, int maximum) {
    if (maximum == 0) {
      return 0;
    }
    int length = Bits.width(maximum);
    int shortCodes = (1 << length) - 1 - maximum;
    if (shortCodes == 0) {
      return raw(value, length);
    }
    int high = raw(value < shortCodes ? value : (value + shortCodes) >>> 1, length - 1);
    return high < shortCodes ? high : 2 * high + raw((value + shortCodes) & 1, 1) - shortCodes;
  }

  /** Decodes bits from an ANS stream. */
  public static final class Reader extends BitCoder {
    private final AnsDecoder input;

    public Reader(AnsDecoder input) {
      this.input = input;
    }

    @Override
    public boolean bit(int[] probabilities, int context, boolean ignored) {
      int probability = probabilities[context];
      int frequency = BitProbabilities.oneFrequency(probability);
      // This does not call readBit. With a separate branch for each value of the bit, the processor
      // can run ahead on the likely value.
      if (input.slot() < frequency) {
        input.advance(0, frequency);
        probabilities[context] = BitProbabilities.afterOne(probability);
        return true;
      }
      input.advance(frequency, AnsEncoder.TOTAL - frequency);
      probabilities[context] = BitProbabilities.afterZero(probability);
      return false;
    }

    @Override
    public int raw(int ignored, int bitCount) {
      return input.readRaw(bitCount);
    }
  }

  /** Encodes bits into an ANS stream. During a trial it only adds up what encoding would cost. */
  public static final class Writer extends BitCoder {
    private final AnsEncoder output;
    private boolean trial;
    private long price;

    public Writer(AnsEncoder output) {
      this.output = output;
    }

    /** Until {@link #endTrial}, nothing is written and no context learns. */
    public void beginTrial() {
      trial = true;
      price = 0;
    }

    /** The cost of the trial so far, in {@link BitProbabilities#PRICE_OF_BIT}ths of a bit. */
    public long price() {
      return price;
    }

    public void endTrial() {
      trial = false;
      price = 0;
    }

    @Override
    public boolean bit(int[] probabilities, int context, boolean bit) {
      int probability = probabilities[context];
      if (trial) {
        price += BitProbabilities.price(probability, bit);
      } else {
        output.writeBit(bit, BitProbabilities.oneFrequency(probability));
        probabilities[context] =
            bit ? BitProbabilities.afterOne(probability) : BitProbabilities.afterZero(probability);
      }
      return bit;
    }

    @Override
    public int raw(int value, int bitCount) {
      if (trial) {
        price += (long) bitCount * BitProbabilities.PRICE_OF_BIT;
      } else {
        output.writeRaw(value, bitCount);
      }
      return value;
    }
  }
}
