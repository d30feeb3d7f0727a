package dev.linkmill.codec.bits;

import dev.linkmill.codec.io.ByteWriter;

/**
 * Appends bits to a {@link ByteWriter}. Each byte is filled from its lowest bit, and each number is
 * written lowest bit first.
 */
public final class BitWriter {
  private final ByteWriter output;
  private long pending;

  /** The number of bits in {@link #pending}, which is always below 64. */
  private int pendingCount;

  public BitWriter(ByteWriter output) {
    this.output = output;
  }

  /** The bits that {@link #writeExpGolomb} takes. */
  public static int expGolombLength(long value, int order) {
    return 2 * lengthClass(value, order) + 1 + order;
  }

  /** Writes a {@code value} that fits in {@code count} bits, which is at most 63. */
  public void write(long value, int count) {
    pending |= value << pendingCount;
    pendingCount += count;
    if (pendingCount >= Long.SIZE) {
      output.writeLong(pending);
      pendingCount -= Long.SIZE;
      pending = value >>> (count - pendingCount);
    }
  }

  public void writeFlag(boolean flag) {
    write(flag ? 1 : 0, 1);
  }

  /**
   * Writes {@code value + 2^order} as z zeros, a one, and its {@code z + order} bits below the
   * leading one.
   */
  public void writeExpGolomb(long value, int order) {
    int zeros = lengthClass(value, order);
    write(1L << zeros, zeros + 1);
    write(value + (1L << order) - (1L << (zeros + order)), zeros + order);
  }

  /** Pads with zeros to a whole byte, and hands everything to the output. */
  public void flush() {
    for (int done = 0; done < pendingCount; done += Byte.SIZE) {
      output.writeByte((int) (pending >>> done));
    }
    pending = 0;
    pendingCount = 0;
  }

  private static int lengthClass(long value, int order) {
    return Long.SIZE - 1 - Long.numberOfLeadingZeros((value >>> order) + 1);
  }
}
