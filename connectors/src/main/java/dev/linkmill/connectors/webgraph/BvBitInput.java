package dev.linkmill.connectors.webgraph;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/** Reads a stream as bits, the highest bit of each byte first. */
final class BvBitInput {
  private final InputStream in;
  private final byte[] buffer;
  private int position;
  private int limit;

  /** The next {@link #available} bits, at the top, and zeros below them. */
  private long window;

  private int available;

  BvBitInput(InputStream in) {
    this.in = in;
    buffer = new byte[1 << 16];
  }

  /** Reads bytes that are all in memory, and so can {@link #seek}. */
  BvBitInput(byte[] bytes) {
    in = InputStream.nullInputStream();
    buffer = bytes;
    limit = bytes.length;
  }

  void seek(long bit) throws IOException {
    position = (int) (bit / Byte.SIZE);
    limit = buffer.length;
    window = 0;
    available = 0;
    readBits(bit % Byte.SIZE);
  }

  /** Counts the zeros before the next one. */
  long readUnary() throws IOException {
    long zeros = 0;
    while (window == 0) {
      zeros += available;
      available = 0;
      refill(1);
    }
    int leading = Long.numberOfLeadingZeros(window);
    window = window << leading << 1;
    available -= leading + 1;
    return zeros + leading;
  }

  long readBits(long count) throws IOException {
    if (count >= Long.SIZE - 1) {
      throw new IOException("a number is longer than 62 bits");
    }
    if (count > Integer.SIZE) {
      return readBits(count - Integer.SIZE) << Integer.SIZE | readBits(Integer.SIZE);
    }
    int bits = (int) count;
    if (available < bits) {
      refill(bits);
    }
    // Two shifts, since a shift by 64 would be one by 0.
    long value = window >>> 1 >>> (Long.SIZE - 1 - bits);
    window <<= bits;
    available -= bits;
    return value;
  }

  private void refill(int needed) throws IOException {
    while (available <= Long.SIZE - Byte.SIZE) {
      if (position == limit) {
        position = 0;
        limit = Math.max(0, in.read(buffer));
        if (limit == 0) {
          break;
        }
      }
      available += Byte.SIZE;
      window |= (buffer[position++] & 0xffL) << (Long.SIZE - available);
    }
    if (available < needed) {
      throw new EOFException("it ends inside a list");
    }
  }
}
