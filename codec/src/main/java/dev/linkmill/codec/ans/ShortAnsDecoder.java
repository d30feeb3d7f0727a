package dev.linkmill.codec.ans;

import dev.linkmill.codec.table.SectionBits;

/**
 * Reads the streams that {@link ShortAnsEncoder} wrote. It never reads past a stream's end: damage
 * gives arbitrary symbols, and shows in {@link #isFinished}. Not thread-safe.
 */
public final class ShortAnsDecoder {
  private final SectionBits bits;
  private long position;
  private long end;
  private long state;

  public ShortAnsDecoder(SectionBits bits) {
    this.bits = bits;
  }

  /** Begins the stream that lies from the bit {@code start} up to the bit {@code limit}. */
  public void seek(long start, long limit) {
    position = start;
    end = limit;
    refill(1);
  }

  /** Reads the first half of a symbol. {@link #readRaw} must follow, even for no bits. */
  public int readToken(AnsDistribution distribution) {
    int slot = (int) state & (AnsDistribution.TOTAL - 1);
    int token = distribution.owner(slot);
    state =
        distribution.frequency(token) * (state >>> AnsDistribution.PRECISION)
            + (slot - distribution.start(token));
    return token;
  }

  public int readRaw(int bitCount) {
    int value = (int) state & ~(-1 << bitCount);
    refill(state >>> bitCount);
    return value;
  }

  /**
   * Returns a number of bits that shrinks by the cost of each symbol read. It is rounded so that
   * the errors do not add up.
   */
  public long bitsLeft() {
    return end - position + ShortAnsEncoder.bitsBelowLeadingOne(state | 1);
  }

  /** Whether the stream ends with the symbol last read. */
  public boolean isFinished() {
    return state == ShortAnsEncoder.FIRST_STATE && position == end;
  }

  private void refill(long kept) {
    int room = ShortAnsEncoder.STATE_BITS - ShortAnsEncoder.bitsBelowLeadingOne(kept);
    // Taking the minimum of ints, not of longs, compiles to code without a branch.
    int count = Math.min(room, (int) Math.min(end - position, Integer.MAX_VALUE));
    state = kept << count | bits.read(position, count);
    position += count;
  }
}
