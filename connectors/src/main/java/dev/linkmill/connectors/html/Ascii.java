package dev.linkmill.connectors.html;

import dev.linkmill.codec.io.LittleEndian;

/** The classes of ASCII characters that HTML's syntax is defined by. */
final class Ascii {
  static final int BLANK = 1;
  static final int ENDS_TAG_NAME = 2;
  static final int ENDS_ATTRIBUTE_NAME = 4;
  static final int ENDS_UNQUOTED_VALUE = 8;
  static final int LETTER = 16;
  static final int DIGIT = 32;

  /** In each of eight bytes, the bit that is set in all letters and in no delimiter. */
  static final long LETTER_BITS = 0x4040404040404040L;

  private static final String BLANKS = " \t\n\f\r";
  private static final byte[] CLASSES = new byte[1 << Byte.SIZE];

  static {
    define(BLANK, BLANKS);
    define(ENDS_TAG_NAME, BLANKS + "/>");
    define(ENDS_ATTRIBUTE_NAME, BLANKS + "/>=");
    define(ENDS_UNQUOTED_VALUE, BLANKS + ">");
    define(LETTER, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
    define(DIGIT, "0123456789");
  }

  private Ascii() {}

  /** Whether the byte is in any of the classes. */
  static boolean is(int classes, byte value) {
    return (CLASSES[value & 0xff] & classes) != 0;
  }

  /** Returns the first position in the range whose byte is in none of the classes, or the end. */
  static int skip(int classes, byte[] bytes, int start, int end) {
    int at = start;
    while (at < end && is(classes, bytes[at])) {
      at++;
    }
    return at;
  }

  /** Returns the first position in the range that holds one of the delimiters, or the end. */
  static int find(int delimiters, byte[] bytes, int start, int end) {
    int at = start;
    // Most names are a few letters, which this passes over with no branch to mispredict.
    if (at <= end - Long.BYTES) {
      at += Long.numberOfTrailingZeros(~LittleEndian.longAt(bytes, at) & LETTER_BITS) / Byte.SIZE;
    }
    while (at < end && !is(delimiters, bytes[at])) {
      at++;
    }
    return at;
  }

  static boolean startsWithIgnoringCase(byte[] bytes, int start, int end, String lowerCase) {
    if (end - start < lowerCase.length()) {
      return false;
    }
    for (int index = 0; index < lowerCase.length(); index++) {
      byte next = bytes[start + index];
      if ((is(LETTER, next) ? Character.toLowerCase(next) : next) != lowerCase.charAt(index)) {
        return false;
      }
    }
    return true;
  }

  private static void define(int characterClass, String members) {
    members.chars().forEach(member -> CLASSES[member] |= (byte) characterClass);
  }
}
