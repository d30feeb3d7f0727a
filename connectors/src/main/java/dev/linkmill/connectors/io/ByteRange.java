package dev.linkmill.connectors.io;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;

/** Part of an array, which lets a large body be passed on without a copy. */
@SuppressWarnings("ArrayRecordComponent") // Ranges are passed on, never compared.
public record ByteRange(byte[] array, int start, int end) {
  public static ByteRange of(byte[] array) {
    return new ByteRange(array, 0, array.length);
  }

  /** Returns the remaining bytes of a buffer on the heap. */
  public static ByteRange of(ByteBuffer buffer) {
    int offset = buffer.arrayOffset();
    return new ByteRange(buffer.array(), offset + buffer.position(), offset + buffer.limit());
  }

  public int length() {
    return end - start;
  }

  /** Copies the first bytes, or all of them if there are no more than that. */
  public byte[] head(int count) {
    return Arrays.copyOfRange(array, start, start + Math.min(count, length()));
  }

  public String decode(Charset encoding) {
    return new String(array, start, length(), encoding);
  }
}
