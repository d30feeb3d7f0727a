package dev.linkmill.codec.io;

/** Searches byte arrays eight bytes at a time. */
public final class ByteSearch {
  private static final long LOW_BITS = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private ByteSearch() {}

  /** Returns the first position of an ASCII character in the range, or {@code end}. */
  public static int indexOf(byte[] bytes, int start, int end, char wanted) {
    long pattern = wanted * LOW_BITS;
    int at = start;
    for (; at <= end - Long.BYTES; at += Long.BYTES) {
      long difference = LittleEndian.longAt(bytes, at) ^ pattern;
      // Subtracting one sets the high bit of a zero byte. Borrows disturb only the later bytes.
      long matches = (difference - LOW_BITS) & ~difference & HIGH_BITS;
      if (matches != 0) {
        return at + Long.numberOfTrailingZeros(matches) / Byte.SIZE;
      }
    }
    while (at < end && bytes[at] != wanted) {
      at++;
    }
    return Math.min(at, end);
  }

  /** Returns the first position in the range whose byte is not ASCII, or {@code end}. */
  public static int skipAscii(byte[] bytes, int start, int end) {
    int at = start;
    while (at <= end - Long.BYTES && (LittleEndian.longAt(bytes, at) & HIGH_BITS) == 0) {
      at += Long.BYTES;
    }
    while (at < end && bytes[at] >= 0) {
      at++;
    }
    return at;
  }
}
