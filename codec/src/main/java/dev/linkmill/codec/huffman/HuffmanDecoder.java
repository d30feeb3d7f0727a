package dev.linkmill.codec.huffman;

import dev.linkmill.codec.bits.BitReader;
import dev.linkmill.codec.bits.HybridIntegers;
import java.util.List;

/** Reads the integers of {@link SymbolBuffer}, each with one load and one look-up. Thread-safe. */
public final class HuffmanDecoder {
  // Above its length, an entry holds the number of raw bits and the bits that the token gives.
  private static final int RAW_COUNT_SHIFT = 8;
  private static final int KEPT_BITS_SHIFT = 16;

  private final CodeTables tables;

  /** Reads the codes that {@link HuffmanEncoder#writeCodes} wrote. */
  public HuffmanDecoder(List<CodeFamily> families, BitReader input) {
    tables =
        new CodeTables(
            families, input, (family, token, unused) -> meaning(families.get(family), token));
  }

  /** Returns an unsigned value. */
  public int read(BitReader input, CodeFamily family, int context) {
    long bits = input.peek();
    int entry = tables.entry(tables.table(family.firstContext() + context), bits);
    if (entry == CodeTables.NO_WORD) {
      throw input.corrupt("the bits there are no word of their Huffman code");
    }
    int length = CodeTables.length(entry);
    input.skip(length);
    int rawCount = (byte) (entry >>> RAW_COUNT_SHIFT);
    int rawBits = (int) ((bits & ~(-1L << length)) >>> (length - rawCount));
    int kept = entry >>> KEPT_BITS_SHIFT;
    int lowBits = family.integers().lowBits();
    return ((kept >>> lowBits << rawCount | rawBits) << lowBits) | (kept & ~(-1 << lowBits));
  }

  private static int meaning(CodeFamily family, int token) {
    HybridIntegers integers = family.integers();
    int rawCount = integers.rawBitCount(token);
    int smallest = integers.decode(token, 0);
    int low = smallest & ~(-1 << integers.lowBits());
    return ((smallest - low) >>> rawCount | low) << KEPT_BITS_SHIFT | rawCount << RAW_COUNT_SHIFT;
  }
}
