package dev.linkmill.codec.names.primed;

import dev.linkmill.codec.bits.Bits;

/** A symbol is a byte or the end of a name. This class also has the helpers that contexts share. */
final class Symbols {
  static final int END = 256;

  /** Stands for a guess or a bound that does not exist. */
  static final int NONE = 257;

  // The classes of symbols.
  static final int LOWER_CASE = 0;
  static final int DIGIT = 1;
  static final int UPPER_CASE = 2;
  static final int OTHER = 3;
  static final int CLASS_BITS = 2;
  static final int CLASSES = 1 << CLASS_BITS;

  /** The number of values that {@link #level} returns. */
  static final int LEVELS = 8;

  static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private static final byte[] CLASS_OF = new byte[END + 1];

  static {
    for (int symbol = 0; symbol <= END; symbol++) {
      int type = OTHER;
      if (symbol >= 'a' && symbol <= 'z') {
        type = LOWER_CASE;
      } else if (symbol >= '0' && symbol <= '9') {
        type = DIGIT;
      } else if (symbol >= 'A' && symbol <= 'Z') {
        type = UPPER_CASE;
      }
      CLASS_OF[symbol] = (byte) type;
    }
  }

  private Symbols() {}

  static int classOf(int symbol) {
    return CLASS_OF[symbol];
  }

  /** Rounds a length to 0, 1, 2, 3, 4 to 5, 6 to 7, 8 to 15, or more. */
  static int level(int length) {
    return length < 4 ? length : length < 6 ? 4 : Math.min(LEVELS - 1, Bits.width(length) + 2);
  }

  static int flag(boolean condition) {
    return condition ? 1 : 0;
  }
}
