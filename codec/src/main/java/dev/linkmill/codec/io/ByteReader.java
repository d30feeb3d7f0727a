package dev.linkmill.codec.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads what {@link ByteWriter} wrote, and reports any overrun as damage. */
public final class ByteReader {
  private final ByteBuffer buffer;
  private final String file;
  private final long fileOffset;

  ByteReader(ByteBuffer buffer, String file, long fileOffset) {
    this.buffer = buffer;
    this.file = file;
    this.fileOffset = fileOffset;
  }

  public ByteReader(String name, byte[] bytes) {
    this(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN), name, 0);
  }

  public int position() {
    return buffer.position();
  }

  public int remaining() {
    return buffer.remaining();
  }

  /** Returns 0 to 255. */
  public int readByte() {
    require(1);
    return buffer.get() & 0xff;
  }

  public int readInt() {
    require(Integer.BYTES);
    return buffer.getInt();
  }

  public long readVarLong() {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE - 1; shift += 7) {
      int next = readByte();
      value |= (next & 0x7fL) << shift;
      if (next < 0x80) {
        return value;
      }
    }
    long highest = readByte();
    if (highest > 1) {
      throw corrupt("a varint is longer than 64 bits");
    }
    return value | highest << (Long.SIZE - 1);
  }

  public long readSignedVarLong() {
    long folded = readVarLong();
    return (folded >>> 1) ^ -(folded & 1);
  }

  /** Reads a varint that must lie between 0 and {@code maximum}. */
  public int readVarInt(int maximum) {
    long value = readVarLong();
    if (value < 0 || value > maximum) {
      throw corrupt(
          "found " + Long.toUnsignedString(value) + " where at most " + maximum + " fits");
    }
    return (int) value;
  }

  public void readBytes(byte[] target, int offset, int length) {
    require(length);
    buffer.get(target, offset, length);
  }

  public void skip(int length) {
    require(length);
    buffer.position(buffer.position() + length);
  }

  /** A second reader of the same bytes, which starts at this one's position. */
  public ByteReader duplicate() {
    return new ByteReader(buffer.duplicate().order(buffer.order()), file, fileOffset);
  }

  public byte[] readSized() {
    byte[] bytes = new byte[readVarInt(remaining())];
    readBytes(bytes, 0, bytes.length);
    return bytes;
  }

  /** An error that points at the current position. */
  public CorruptFileException corrupt(String reason) {
    return new CorruptFileException(file, fileOffset + buffer.position(), reason);
  }

  private void require(int length) {
    if (length > buffer.remaining()) {
      throw corrupt("needed " + length + " more bytes and found " + buffer.remaining());
    }
  }
}
