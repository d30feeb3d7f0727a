package dev.linkmill.codec.bits;

/**
 * Splits an unsigned 32-bit integer into a small token, for an entropy coder, and raw bits. From
 * Versari et al., "Zuckerli: A New Compressed Representation for Graphs".
 *
 * @param directBits the paper's k: a value below 2^k is its own token
 * @param highBits the paper's i: how many bits after the leading one the token holds
 * @param lowBits the paper's j: how many of the lowest bits the token holds
 */
public record HybridIntegers(int directBits, int highBits, int lowBits) {
  private static final int MAX_DIRECT_BITS = 16;

  public HybridIntegers {
    if (highBits < 0
        || lowBits < 0
        || highBits + lowBits > directBits
        || directBits > MAX_DIRECT_BITS) {
      throw new IllegalArgumentException(
          "no hybrid code has k=" + directBits + ", i=" + highBits + ", j=" + lowBits);
    }
  }

  /** Maps 0, -1, 1, -2 to 0, 1, 2, 3. */
  public static int fold(int signed) {
    return (signed << 1) ^ (signed >> (Integer.SIZE - 1));
  }

  public static int unfold(int folded) {
    return (folded >>> 1) ^ -(folded & 1);
  }

  /** One more than the largest token. */
  public int tokenCount() {
    return token(-1) + 1;
  }

  public int token(int value) {
    if (value >>> directBits == 0) {
      return value;
    }
    int leading = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(value);
    int high = (value >>> (leading - highBits)) & mask(highBits);
    return (1 << directBits)
        + ((leading - directBits) << (highBits + lowBits))
        + (high << lowBits)
        + (value & mask(lowBits));
  }

  /** How many raw bits go with {@code token}: at most 31. */
  public int rawBitCount(int token) {
    int indirect = token - (1 << directBits);
    int keptBits = highBits + lowBits;
    return indirect < 0 ? 0 : directBits - keptBits + (indirect >>> keptBits);
  }

  /** The bits of {@code value} that its token leaves out. */
  public int rawBits(int value) {
    return (value >>> lowBits) & mask(rawBitCount(token(value)));
  }

  public int decode(int token, int rawBits) {
    int indirect = token - (1 << directBits);
    if (indirect < 0) {
      return token;
    }
    int top = (1 << highBits) | ((indirect >>> lowBits) & mask(highBits));
    return (((top << rawBitCount(token)) | rawBits) << lowBits) | (indirect & mask(lowBits));
  }

  private static int mask(int bitCount) {
    return (1 << bitCount) - 1;
  }
}
