package dev.linkmill.codec.io;

import java.nio.ByteBuffer;
import java.nio.file.Path;

/** Random access to the bytes of an immutable file. Safe to share between threads. */
public interface ByteSource {
  /** The name that error messages give. */
  String name();

  long size();

  /** Returns a little-endian view whose index 0 is {@code offset}. It must not be written to. */
  ByteBuffer read(long offset, int length);

  /**
   * Whether a read is only a view of memory, or of a mapped file, and so costs the same at any
   * length.
   */
  default boolean isAddressable() {
    return false;
  }

  static ByteSource of(String name, byte[] bytes) {
    return new BufferSource(name, bytes.length, ByteBuffer.wrap(bytes));
  }

  /** Maps a file into memory. The mapping ends when the source is collected. */
  static ByteSource map(Path file) {
    return BufferSource.map(file);
  }
}
