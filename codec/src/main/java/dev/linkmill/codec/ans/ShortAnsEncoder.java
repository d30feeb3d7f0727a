package dev.linkmill.codec.ans;

import dev.linkmill.codec.bits.BitWriter;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * Writes range ANS for streams of a few symbols, which the 32 bits of state that {@link AnsEncoder}
 * stores would dwarf. The state starts nearly empty and leaves bit by bit, and its leading one is
 * not stored: the reader must know the stream's length. See docs/formats/gaps.md.
 *
 * <p>The caller gives the symbols in reverse order.
 */
public final class ShortAnsEncoder {
  /** The bits below the leading one of a full state. It holds a token and its raw bits. */
  static final int STATE_BITS = 48;

  /** States never shrink, so starting above one leaves no stream empty. */
  static final long FIRST_STATE = 2;

  /**
   * The groups of bits that have been moved out of the state. Each group is stored below a leading
   * one, which marks its length.
   */
  private final LongArrayList bitGroups = new LongArrayList();

  private long state = FIRST_STATE;

  /** Puts a token, followed by at most 31 raw bits, before the symbols so far. */
  public void prepend(AnsDistribution distribution, int token, int rawBits, int rawBitCount) {
    int frequency = distribution.frequency(token);
    long limit = (long) frequency << (STATE_BITS + 1 - AnsDistribution.PRECISION - rawBitCount);
    if (state >= limit) {
      int excess = Long.numberOfLeadingZeros(limit) - Long.numberOfLeadingZeros(state);
      moveOut(state >>> excess < limit ? excess : excess + 1);
    }
    state =
        AnsEncoder.push(
            state << rawBitCount | rawBits,
            distribution.start(token),
            frequency,
            AnsDistribution.PRECISION);
  }

  /** Appends the stream, starts a new one, and returns the number of bits, which is never 0. */
  public long finish(BitWriter output) {
    moveOut(bitsBelowLeadingOne(state));
    long bitCount = 0;
    while (!bitGroups.isEmpty()) {
      long group = bitGroups.popLong();
      int length = bitsBelowLeadingOne(group);
      output.write(group ^ (1L << length), length);
      bitCount += length;
    }
    state = FIRST_STATE;
    return bitCount;
  }

  static int bitsBelowLeadingOne(long value) {
    return Long.SIZE - 1 - Long.numberOfLeadingZeros(value);
  }

  private void moveOut(int bitCount) {
    bitGroups.add(1L << bitCount | (state & ~(-1L << bitCount)));
    state >>>= bitCount;
  }
}
