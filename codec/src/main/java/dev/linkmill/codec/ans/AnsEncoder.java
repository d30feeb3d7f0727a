package dev.linkmill.codec.ans;

import dev.linkmill.codec.io.ByteWriter;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Writes a stream of range ANS, from Duda, "Asymmetric numeral systems". A symbol is a range of the
 * {@link #TOTAL} slots. ANS encodes backwards, so symbols are held, four bytes each, until {@link
 * #finish}; callers give them in the order in which {@link AnsDecoder} will return them.
 */
public final class AnsEncoder {
  public static final int PRECISION = 16;
  public static final int TOTAL = 1 << PRECISION;

  /** Between symbols the state is at least this, and below 2^63. */
  static final long LOWEST_STATE = 1L << 31;

  private int[] ranges = new int[64];
  private int count;

  /**
   * The function C(s, x) of Versari's thesis: the state after a symbol, before any bits are moved
   * out of the state.
   */
  static long push(long state, int start, int frequency, int precision) {
    return ((state / frequency) << precision) + start + state % frequency;
  }

  /** Adds the symbol that owns {@code frequency} slots, at least one, from {@code start} on. */
  public void write(int start, int frequency) {
    if (count == ranges.length) {
      ranges = IntArrays.grow(ranges, count + 1);
    }
    ranges[count++] = start << PRECISION | (frequency - 1);
  }

  /** Adds a bit. A one owns the first {@code oneFrequency} slots, and a zero the rest. */
  public void writeBit(boolean bit, int oneFrequency) {
    write(bit ? 0 : oneFrequency, bit ? oneFrequency : TOTAL - oneFrequency);
  }

  /** Adds the lowest {@code bitCount} bits of {@code value}, at most 32, at one bit each. */
  public void writeRaw(int value, int bitCount) {
    for (int done = 0; done < bitCount; done += PRECISION) {
      int spare = PRECISION - Math.min(bitCount - done, PRECISION);
      write(((value >>> done) << spare) & (TOTAL - 1), 1 << spare);
    }
  }

  /** Appends the stream of the symbols so far, and starts a new one. */
  public void finish(ByteWriter output) {
    long state = LOWEST_STATE;
    // A symbol yields at most one word, so the words take the places of symbols already coded.
    int firstWord = count;
    for (int index = count - 1; index >= 0; index--) {
      int range = ranges[index];
      int frequency = (range & (TOTAL - 1)) + 1;
      if (state >>> (Long.SIZE - 1 - PRECISION) >= frequency) {
        ranges[--firstWord] = (int) state;
        state >>>= Integer.SIZE;
      }
      state = push(state, range >>> PRECISION, frequency, PRECISION);
    }
    output.writeVarLong(state - LOWEST_STATE);
    for (int index = firstWord; index < count; index++) {
      output.writeInt(ranges[index]);
    }
    count = 0;
  }
}
