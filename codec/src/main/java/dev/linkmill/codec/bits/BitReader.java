package dev.linkmill.codec.bits;

import dev.linkmill.codec.io.CorruptFileException;

/** Reads what {@link BitWriter} wrote. Not thread-safe. */
public final class BitReader {
  private BitRange range;
  private long position;

  public BitReader(BitRange range) {
    this.range = range;
  }

  public void seek(BitRange newRange, long newPosition) {
    range = newRange;
    position = newPosition;
  }

  public long position() {
    return position;
  }

  /** Returns the number of bits left, which is negative once a read has passed the end. */
  public long remaining() {
    return range.bitCount() - position;
  }

  /** Returns the next {@link BitRange#PEEK_BITS} bits or more, and stays in place. */
  public long peek() {
    return range.peek(position);
  }

  public void skip(int count) {
    position += count;
  }

  /** Reads up to {@link BitRange#PEEK_BITS} bits. */
  public long read(int count) {
    long value = peek() & ((1L << count) - 1);
    position += count;
    if (remaining() < 0) {
      throw corrupt("a number runs past the end of its bytes");
    }
    return value;
  }

  public boolean readFlag() {
    return read(1) != 0;
  }

  public long readExpGolomb(int order) {
    int zeros = Long.numberOfTrailingZeros(peek());
    if (zeros + order >= BitRange.PEEK_BITS) {
      throw corrupt("an exponential Golomb code is too long");
    }
    position += zeros + 1;
    return read(zeros + order) + (1L << (zeros + order)) - (1L << order);
  }

  /** An error that points at the current position. */
  public CorruptFileException corrupt(String reason) {
    return range.corrupt(position, reason);
  }
}
