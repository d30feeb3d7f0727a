package dev.linkmill.codec.names.primed;

import it.unimi.dsi.fastutil.bytes.ByteArrays;

/** The part of the current name that has been coded, and what contexts take from its end. */
final class NameTail {
  private byte[] bytes = ByteArrays.EMPTY_ARRAY;
  private int length;
  private int previousLength;
  private int floor;
  private long lastBytes;
  private int lastClasses;
  private int wordLength;

  /** Starts a block, in which no name is longer than {@code capacity}. */
  void begin(int capacity) {
    bytes = ByteArrays.grow(bytes, capacity, 0);
    length = 0;
    keep(0);
    floor = Symbols.NONE;
  }

  int length() {
    return length;
  }

  /** Returns a byte of the name, or {@link Symbols#END} at its length, or 0 before its start. */
  int symbolAt(int index) {
    return index < 0 ? 0 : index < length ? Byte.toUnsignedInt(bytes[index]) : Symbols.END;
  }

  boolean isAsLongAsPrevious() {
    return length == previousLength;
  }

  /**
   * Names ascend, so the first byte after a shared prefix is at least this. Everywhere else in a
   * name, this is {@link Symbols#NONE}.
   */
  int floor() {
    return floor;
  }

  /** Returns the last {@code count} bytes, at most 7, as a big-endian number. */
  long last(int count) {
    return lastBytes & ~(-1L << (count * Byte.SIZE));
  }

  /** Returns the classes of the last {@code count} bytes, with the latest lowest. */
  int lastClasses(int count) {
    return lastClasses & ~(-1 << (count * Symbols.CLASS_BITS));
  }

  /** The length of the word that the name ends in. A capital starts a new word. */
  int wordLength() {
    return wordLength;
  }

  void append(int value) {
    bytes[length++] = (byte) value;
    floor = Symbols.NONE;
    remember(value);
  }

  /** Completes the name, and starts the next one with a prefix of it. */
  void keep(int prefixLength) {
    floor = prefixLength == length ? 0 : Math.min(symbolAt(prefixLength) + 1, Symbols.END - 1);
    previousLength = length;
    length = prefixLength;
    lastBytes = 0;
    lastClasses = 0;
    wordLength = 0;
    for (int index = Math.max(0, length - Long.BYTES); index < length; index++) {
      remember(symbolAt(index));
    }
  }

  private void remember(int value) {
    int type = Symbols.classOf(value);
    lastBytes = lastBytes << Byte.SIZE | value;
    lastClasses = lastClasses << Symbols.CLASS_BITS | type;
    boolean goesOn = type == Symbols.LOWER_CASE || value > Byte.MAX_VALUE;
    wordLength = goesOn ? wordLength + 1 : Symbols.flag(type == Symbols.UPPER_CASE);
  }
}
