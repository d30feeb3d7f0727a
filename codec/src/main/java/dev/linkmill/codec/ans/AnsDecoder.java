package dev.linkmill.codec.ans;

import static dev.linkmill.codec.ans.AnsEncoder.LOWEST_STATE;
import static dev.linkmill.codec.ans.AnsEncoder.PRECISION;
import static dev.linkmill.codec.ans.AnsEncoder.TOTAL;

import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.CorruptFileException;

/** Reads one stream that {@link AnsEncoder} wrote. Reading past its end is reported as damage. */
public final class AnsDecoder {
  private final ByteReader input;
  private long state;

  public AnsDecoder(ByteReader input) {
    this.input = input;
    state = input.readVarLong() + LOWEST_STATE;
    if (state < LOWEST_STATE) {
      throw corrupt("an ANS stream starts in an impossible state");
    }
  }

  /**
   * Returns a slot of the next symbol. The caller finds the symbol that owns the slot, and then
   * calls {@link #advance}.
   */
  public int slot() {
    return (int) state & (TOTAL - 1);
  }

  public void advance(int start, int frequency) {
    long next = frequency * (state >>> PRECISION) + slot() - start;
    if (next < LOWEST_STATE) {
      next = next << Integer.SIZE | Integer.toUnsignedLong(input.readInt());
    }
    state = next;
  }

  public boolean readBit(int oneFrequency) {
    boolean bit = slot() < oneFrequency;
    advance(bit ? 0 : oneFrequency, bit ? oneFrequency : TOTAL - oneFrequency);
    return bit;
  }

  public int readRaw(int bitCount) {
    int value = 0;
    for (int done = 0; done < bitCount; done += PRECISION) {
      int spare = PRECISION - Math.min(bitCount - done, PRECISION);
      int part = slot() >>> spare;
      advance(part << spare, 1 << spare);
      value |= part << done;
    }
    return value;
  }

  /**
   * Returns a position in bits that grows by the cost of each symbol read. It is rounded so that
   * the errors do not add up.
   */
  public long bitPosition() {
    return (long) input.position() * Byte.SIZE + Long.numberOfLeadingZeros(state);
  }

  /** Checks that the last symbol has been read, and that the input ends here. */
  public void finish() {
    if (state != LOWEST_STATE || input.remaining() > 0) {
      throw corrupt("an ANS stream does not end with its last symbol");
    }
  }

  /** An error that points at the current position. */
  public CorruptFileException corrupt(String reason) {
    return input.corrupt(reason);
  }
}
