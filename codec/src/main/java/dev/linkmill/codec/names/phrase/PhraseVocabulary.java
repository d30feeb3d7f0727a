package dev.linkmill.codec.names.phrase;

import static dev.linkmill.codec.names.phrase.PhraseLayout.MAX_PHRASE_BYTES;

import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.io.LittleEndian;
import it.unimi.dsi.fastutil.HashCommon;

/**
 * The phrases that a writer may use, and the search for the longest at some place.
 *
 * <p>A phrase is up to 16 bytes, and may also end its name. Phrases 0 to 255 are the single bytes,
 * and {@link #END} is the end alone, so every name can be spelled.
 *
 * <p>The search tries a hash table with one length after another. A filter says with no branch
 * which lengths are worth trying, so the first try seldom fails.
 */
final class PhraseVocabulary {
  static final int END = 1 << Byte.SIZE;
  static final int FIRST_LEARNED = END + 1;
  static final int NONE = -1;

  // A match holds a phrase's number, above that its length, and above that whether it ends a name.
  private static final int NUMBER_BITS = 18;
  private static final int LENGTH_BITS = 5;
  private static final int ENDS_NAME = 1 << (NUMBER_BITS + LENGTH_BITS);

  /** A slot of the hash table is a match, and in these bits a part of the hash. */
  private static final int FINGERPRINT_MASK = -ENDS_NAME << 1;

  private static final int NUMBER_MASK = (1 << NUMBER_BITS) - 1;

  static final int MAX_PHRASES = 1 << NUMBER_BITS;

  /** By a phrase's length, which bits of its first and of its second word are in use. */
  private static final long[] WORD_MASKS = wordMasks();

  /** The filters know phrases of up to 8 bytes whole, and longer ones by 8 bytes or by so many. */
  private static final int LONG_PREFIX = Long.BYTES + Integer.BYTES;

  private static final long LOW_MULTIPLIER = 0x9e3779b97f4a7c15L;
  private static final long HIGH_MULTIPLIER = 0xc2b2ae3d27d4eb4fL;

  /** Two for each phrase. */
  private final long[] words;

  private final int[] matches;
  private final int[] slots;

  /** By the hash of a prefix, bit {@code n - 1} is set if a phrase of n bytes may start with it. */
  private final char[] lengthFilters;

  private final int filterShift;
  private int size;

  /** Makes room for so many phrases, the fixed ones included. */
  PhraseVocabulary(int capacity) {
    words = new long[2 * capacity];
    matches = new int[capacity];
    slots = new int[HashCommon.arraySize(capacity, 0.5f)];
    lengthFilters = new char[slots.length];
    filterShift = Long.SIZE - Integer.numberOfTrailingZeros(lengthFilters.length);
    for (; size < END; size++) {
      words[2 * size] = size;
      matches[size] = size | 1 << NUMBER_BITS;
    }
    matches[size++] = END | ENDS_NAME;
  }

  static int number(int match) {
    return match & NUMBER_MASK;
  }

  static int length(int match) {
    return match >>> NUMBER_BITS & ((1 << LENGTH_BITS) - 1);
  }

  static boolean endsName(int match) {
    return (match & ENDS_NAME) != 0;
  }

  int size() {
    return size;
  }

  boolean isFull() {
    return size == matches.length;
  }

  int match(int phrase) {
    return matches[phrase];
  }

  /**
   * Returns the match of the longest phrase at {@code start} in a name that runs to {@code end}.
   */
  int longest(byte[] bytes, int start, int end) {
    long low = LittleEndian.longAt(bytes, start);
    long high = LittleEndian.longAt(bytes, start + Long.BYTES);
    int lengths = 0;
    for (int length = 2; length < Long.BYTES; length++) {
      lengths |= lengthFilters[filter(low, high, length)] & lengthsFrom(length, length + 1);
    }
    lengths |= lengthFilters[filter(low, high, Long.BYTES)] & lengthsFrom(Long.BYTES, LONG_PREFIX);
    lengths |=
        lengthFilters[filter(low, high, LONG_PREFIX)]
            & lengthsFrom(LONG_PREFIX, MAX_PHRASE_BYTES + 1);
    int left = end - start;
    if (left <= MAX_PHRASE_BYTES) {
      int whole = left == 0 ? matches[END] : find(low, high, left << NUMBER_BITS | ENDS_NAME);
      if (whole != NONE) {
        return whole;
      }
      lengths &= lengthsFrom(1, left + 1);
    }
    while (lengths != 0) {
      int length = Integer.SIZE - Integer.numberOfLeadingZeros(lengths);
      int match = find(low, high, length << NUMBER_BITS);
      if (match != NONE) {
        return match;
      }
      lengths ^= 1 << (length - 1);
    }
    return ((int) low & 0xff) | 1 << NUMBER_BITS;
  }

  /** Adds the phrase that two matches from {@code start} spell, and returns its match. */
  int addJoined(byte[] bytes, int start, int first, int second) {
    return add(
        LittleEndian.longAt(bytes, start),
        LittleEndian.longAt(bytes, start + Long.BYTES),
        (length(first) + length(second)) << NUMBER_BITS | (second & ENDS_NAME));
  }

  /** Adds a phrase of another vocabulary, and returns its number here. */
  int addCopy(PhraseVocabulary other, int phrase) {
    return number(
        add(
            other.words[2 * phrase],
            other.words[2 * phrase + 1],
            other.matches[phrase] & ~NUMBER_MASK));
  }

  void writeBytes(int phrase, ByteWriter output) {
    for (int place = 0; place < length(matches[phrase]); place++) {
      output.writeByte((int) (words[2 * phrase + place / Long.BYTES] >>> (place * Byte.SIZE)));
    }
  }

  /** A shape is a match without its number. */
  private int add(long lowBytes, long highBytes, int shape) {
    int length = length(shape);
    long low = lowBytes & WORD_MASKS[2 * length];
    long high = highBytes & WORD_MASKS[2 * length + 1];
    words[2 * size] = low;
    words[2 * size + 1] = high;
    matches[size] = shape | size;
    int hash = hash(low, high, shape);
    int slot = hash & (slots.length - 1);
    while (slots[slot] != 0) {
      slot = (slot + 1) & (slots.length - 1);
    }
    slots[slot] = (hash & FINGERPRINT_MASK) | matches[size];
    if (!endsName(shape)) {
      int prefix = length >= LONG_PREFIX ? LONG_PREFIX : Math.min(length, Long.BYTES);
      lengthFilters[filter(low, high, prefix)] |= (char) (1 << (length - 1));
    }
    return matches[size++];
  }

  private int find(long lowBytes, long highBytes, int shape) {
    long low = lowBytes & WORD_MASKS[2 * length(shape)];
    long high = highBytes & WORD_MASKS[2 * length(shape) + 1];
    int hash = hash(low, high, shape);
    int wanted = (hash & FINGERPRINT_MASK) | shape;
    for (int slot = hash; ; slot++) {
      int entry = slots[slot & (slots.length - 1)];
      if (entry == 0) {
        return NONE;
      }
      int phrase = number(entry);
      if (entry - phrase == wanted && words[2 * phrase] == low && words[2 * phrase + 1] == high) {
        return entry & ~FINGERPRINT_MASK;
      }
    }
  }

  private int filter(long low, long high, int prefixBytes) {
    long prefix =
        prefixBytes == LONG_PREFIX
            ? low + (int) high * HIGH_MULTIPLIER
            : low << (Long.SIZE - prefixBytes * Byte.SIZE);
    return (int) ((prefix * LOW_MULTIPLIER) >>> filterShift);
  }

  /** The filter bits of the lengths from {@code shortest} up to {@code limit - 1}. */
  private static int lengthsFrom(int shortest, int limit) {
    return (1 << (limit - 1)) - (1 << (shortest - 1));
  }

  private static int hash(long low, long high, int shape) {
    long mixed = low * LOW_MULTIPLIER + (high + shape) * HIGH_MULTIPLIER;
    return (int) (((mixed ^ mixed >>> Integer.SIZE) * LOW_MULTIPLIER) >>> Integer.SIZE);
  }

  private static long[] wordMasks() {
    long[] masks = new long[2 * (MAX_PHRASE_BYTES + 1)];
    for (int length = 1; length <= MAX_PHRASE_BYTES; length++) {
      masks[2 * length] = length >= Long.BYTES ? -1 : ~(-1L << (length * Byte.SIZE));
      masks[2 * length + 1] = length <= Long.BYTES ? 0 : masks[2 * (length - Long.BYTES)];
    }
    return masks;
  }
}
