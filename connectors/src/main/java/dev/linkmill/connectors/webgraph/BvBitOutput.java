package dev.linkmill.connectors.webgraph;

import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.ByteWriter;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Collects bits, the highest of each byte first, in the codes of a BV graph. */
final class BvBitOutput {
  static final int ZETA_SHRINKING = 3;

  private static final int DRAIN_BYTES = 1 << 16;

  private final ByteWriter bytes = new ByteWriter();
  private final @Nullable OutputStream file;

  /** The bits that do not fill a byte yet, in the lowest positions. */
  private long pending;

  private long size;

  /** Keeps the bits in memory. */
  BvBitOutput() {
    file = null;
  }

  BvBitOutput(OutputStream file) {
    this.file = file;
  }

  static int gammaLength(long value) {
    return 2 * highestBit(value + 1) + 1;
  }

  static int zetaLength(long value) {
    int highest = highestBit(value + 1);
    int steps = highest / ZETA_SHRINKING;
    return (steps + 1) * (ZETA_SHRINKING + 1) - (highest == steps * ZETA_SHRINKING ? 1 : 0);
  }

  long size() {
    return size;
  }

  void writeUnary(int value) throws IOException {
    writeBits(1, value + 1);
  }

  void writeGamma(long value) throws IOException {
    int highest = highestBit(value + 1);
    writeBits(0, highest);
    writeBits(value + 1, highest + 1);
  }

  void writeZeta(long value) throws IOException {
    int steps = highestBit(value + 1) / ZETA_SHRINKING;
    long lowest = 1L << (steps * ZETA_SHRINKING);
    int bits = (steps + 1) * ZETA_SHRINKING;
    writeUnary(steps);
    if (value + 1 - lowest < lowest) {
      writeBits(value + 1 - lowest, bits - 1);
    } else {
      writeBits(value + 1, bits);
    }
  }

  /** Saves the bits that were kept in memory to a block, for {@link #append} to read. */
  void save(ByteWriter block) {
    block.writeSized(bytes.toByteArray());
    block.writeByte(pendingCount());
    block.writeByte((int) pending & ((1 << pendingCount()) - 1));
  }

  void append(ByteReader block) throws IOException {
    for (byte next : block.readSized()) {
      writeBits(next & 0xff, Byte.SIZE);
    }
    int count = block.readByte();
    writeBits(block.readByte(), count);
  }

  /** Pads the last byte with zeros, and writes what is left to the file. */
  void finish() throws IOException {
    writeBits(0, (Byte.SIZE - pendingCount()) % Byte.SIZE);
    drain();
  }

  private void writeBits(long value, int count) throws IOException {
    if (count > Integer.SIZE) {
      writeBits(value >>> Integer.SIZE, count - Integer.SIZE);
      writeBits(value & 0xffff_ffffL, Integer.SIZE);
      return;
    }
    pending = pending << count | value;
    for (int left = pendingCount() + count; left >= Byte.SIZE; left -= Byte.SIZE) {
      bytes.writeByte((int) (pending >>> (left - Byte.SIZE)));
    }
    size += count;
    if (bytes.size() >= DRAIN_BYTES) {
      drain();
    }
  }

  private void drain() throws IOException {
    if (file != null) {
      file.write(bytes.array(), 0, bytes.size());
      bytes.clear();
    }
  }

  private int pendingCount() {
    return (int) (size % Byte.SIZE);
  }

  private static int highestBit(long value) {
    return Long.SIZE - 1 - Long.numberOfLeadingZeros(value);
  }
}
