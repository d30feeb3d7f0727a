package dev.linkmill.connectors.html;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.linkmill.codec.io.LittleEndian;
import java.util.Arrays;
import java.util.Locale;

/**
 * Finds the constant that a tag or an attribute names, in any case, without making a string. A
 * constant such as {@code HTTP_EQUIV} has the name {@code http-equiv}.
 */
final class NameTable<E extends Enum<E>> {
  /** The table is so sparse that nearly every look-up ends at its first slot. */
  private static final int SLOT_BITS = 11;

  private static final int SLOTS = 1 << SLOT_BITS;
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;
  private static final byte EMPTY = -1;

  /** Holds ordinals. Names whose slot is taken go to the next empty one. */
  private final byte[] slots = new byte[SLOTS];

  private final E[] constants;
  private final String[] names;
  private final long[] keys;
  private final E other;

  NameTable(E[] constants, E other) {
    this.constants = constants;
    this.other = other;
    names = new String[constants.length];
    keys = new long[constants.length];
    Arrays.fill(slots, EMPTY);
    for (int ordinal = 0; ordinal < constants.length; ordinal++) {
      names[ordinal] = constants[ordinal].name().toLowerCase(Locale.ROOT).replace('_', '-');
      keys[ordinal] = keyOf(names[ordinal].getBytes(US_ASCII), 0, names[ordinal].length());
      int slot = firstSlot(keys[ordinal]);
      while (slots[slot] != EMPTY) {
        slot = (slot + 1) % SLOTS;
      }
      slots[slot] = (byte) ordinal;
    }
  }

  /** Returns the constant for the name in a range that is not empty. */
  E find(byte[] bytes, int start, int end) {
    int length = end - start;
    long key = keyOf(bytes, start, length);
    for (int slot = firstSlot(key); slots[slot] != EMPTY; slot = (slot + 1) % SLOTS) {
      int ordinal = slots[slot];
      if (keys[ordinal] == key
          && names[ordinal].length() == length
          && (length <= Long.BYTES
              || Ascii.startsWithIgnoringCase(bytes, start, end, names[ordinal]))) {
        return constants[ordinal];
      }
    }
    return other;
  }

  /** The key of a name is its first eight bytes, with its letters in lower case. */
  private static long keyOf(byte[] bytes, int start, int length) {
    long word =
        start <= bytes.length - Long.BYTES
            ? LittleEndian.longAt(bytes, start)
            : LittleEndian.longAt(Arrays.copyOfRange(bytes, start, start + Long.BYTES), 0);
    long name = word & (-1L >>> (Byte.SIZE * (Long.BYTES - Math.min(length, Long.BYTES))));
    // The next lower bit makes a letter small. It turns no other byte into one that a name holds.
    return name | ((name & Ascii.LETTER_BITS) >>> 1);
  }

  private static int firstSlot(long key) {
    return (int) ((key * GOLDEN_RATIO) >>> (Long.SIZE - SLOT_BITS));
  }
}
