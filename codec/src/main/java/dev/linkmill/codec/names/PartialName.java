package dev.linkmill.codec.names;

import java.util.Arrays;

/**
 * The part of the current name that has been coded so far. {@link NameModel} takes its contexts
 * from it.
 */
final class PartialName {
  private static final int SHORTEST_WORD = 2;
  private static final int LONGEST_WORD = 7;
  private static final int WORD_HASH_BITS = 18;

  /**
   * Beyond {@link #length}, this array still holds the bytes that were dropped from earlier names.
   */
  private final byte[] bytes;

  /** An entry is true if two names have differed right after the prefix of that length. */
  private final boolean[] forks;

  private int length;
  private long tail;
  private int wordLength;

  PartialName(byte[] separator, int mostAppends) {
    bytes = Arrays.copyOf(separator, separator.length + mostAppends);
    forks = new boolean[bytes.length + 1];
    length = separator.length;
    recall();
  }

  int length() {
    return length;
  }

  int byteAt(int index) {
    return Byte.toUnsignedInt(bytes[index]);
  }

  boolean forksAt(int index) {
    return forks[index];
  }

  /** Returns the last {@code count} bytes, at most 7, as a big-endian number. */
  long tail(int count) {
    return tail & ~(-1L << (count * Byte.SIZE));
  }

  /** A hash of the word that the name ends in. A capital starts a new word. */
  int word() {
    long word = tail(Math.max(SHORTEST_WORD, Math.min(LONGEST_WORD, wordLength)));
    return (int) ((word * MatchModel.GOLDEN_RATIO) >>> (Long.SIZE - WORD_HASH_BITS));
  }

  void append(int value) {
    bytes[length++] = (byte) value;
    forks[length] = false;
    remember(value);
  }

  void drop(int count) {
    length -= count;
    forks[length] = true;
    recall();
  }

  private void recall() {
    tail = 0;
    wordLength = 0;
    for (int index = Math.max(0, length - LONGEST_WORD); index < length; index++) {
      remember(byteAt(index));
    }
  }

  private void remember(int value) {
    tail = (tail << Byte.SIZE) | value;
    if ((value >= 'a' && value <= 'z') || value > Byte.MAX_VALUE) {
      wordLength++;
    } else {
      wordLength = value >= 'A' && value <= 'Z' ? 1 : 0;
    }
  }
}
