package dev.linkmill.connectors.io;

import dev.linkmill.codec.io.ByteSearch;

/** Checks on UTF-8 bytes that need no decoding. */
public final class Utf8 {
  private Utf8() {}

  public static boolean isAscii(byte[] bytes, int start, int end) {
    int all = 0;
    for (int at = start; at < end; at++) {
      all |= bytes[at];
    }
    return all >= 0;
  }

  /** Refuses overlong forms, surrogates and values past U+10FFFF, as the standard does. */
  public static boolean isValid(byte[] bytes, int start, int end) {
    for (int at = ByteSearch.skipAscii(bytes, start, end);
        at < end;
        at = ByteSearch.skipAscii(bytes, at, end)) {
      int lead = bytes[at++] & 0xff;
      int following = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
      if (lead < 0xc2 || lead > 0xf4 || at + following > end) {
        return false;
      }
      int lowest = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
      int highest = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
      for (; following > 0; following--) {
        int next = bytes[at++] & 0xff;
        if (next < lowest || next > highest) {
          return false;
        }
        lowest = 0x80;
        highest = 0xbf;
      }
    }
    return true;
  }

  /** The position after a byte-order mark at {@code start}, or {@code start} if there is none. */
  public static int afterByteOrderMark(byte[] bytes, int start, int end) {
    return end - start >= 3
            && bytes[start] == (byte) 0xef
            && bytes[start + 1] == (byte) 0xbb
            && bytes[start + 2] == (byte) 0xbf
        ? start + 3
        : start;
  }
}
