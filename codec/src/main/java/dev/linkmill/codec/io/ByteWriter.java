package dev.linkmill.codec.io;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.util.Arrays;

/** A growing array of bytes. Fixed-width numbers are little-endian; varints are LEB128. */
public final class ByteWriter {
  private byte[] bytes;
  private int size;

  public ByteWriter() {
    this(256);
  }

  /** Has room for so many bytes before it first grows. */
  public ByteWriter(int capacity) {
    bytes = new byte[capacity];
  }

  public int size() {
    return size;
  }

  /** The backing array, valid up to {@link #size} and until the next write. */
  public byte[] array() {
    return bytes;
  }

  public byte[] toByteArray() {
    return Arrays.copyOf(bytes, size);
  }

  public void clear() {
    size = 0;
  }

  /** Drops all but the first {@code newSize} bytes. */
  public void truncate(int newSize) {
    size = Math.min(size, newSize);
  }

  public void writeByte(int value) {
    reserve(1);
    bytes[size++] = (byte) value;
  }

  public void writeInt(int value) {
    for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
      writeByte(value >>> shift);
    }
  }

  public void writeLong(long value) {
    reserve(Long.BYTES);
    LittleEndian.setLong(bytes, size, value);
    size += Long.BYTES;
  }

  /** Writes {@code value} as unsigned, seven bits a byte. */
  public void writeVarLong(long value) {
    reserve(10);
    long rest = value;
    while ((rest & ~0x7fL) != 0) {
      bytes[size++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    bytes[size++] = (byte) rest;
  }

  /** Writes a varint of 0, -1, 1, -2 as 0, 1, 2, 3. */
  public void writeSignedVarLong(long value) {
    writeVarLong((value << 1) ^ (value >> 63));
  }

  public void writeBytes(byte[] source, int offset, int length) {
    reserve(length);
    System.arraycopy(source, offset, bytes, size, length);
    size += length;
  }

  /** Moves so many bytes from a reader. */
  public void writeBytes(ByteReader source, int length) {
    reserve(length);
    source.readBytes(bytes, size, length);
    size += length;
  }

  /** Writes the length as a varint, then the bytes. */
  public void writeSized(byte[] source) {
    writeVarLong(source.length);
    writeBytes(source, 0, source.length);
  }

  /** Makes room for so many more bytes. */
  public void reserve(int length) {
    if (length > bytes.length - size) {
      bytes = ByteArrays.grow(bytes, Math.addExact(size, length), size);
    }
  }
}
