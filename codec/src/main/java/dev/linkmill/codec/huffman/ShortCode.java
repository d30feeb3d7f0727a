package dev.linkmill.codec.huffman;

import dev.linkmill.codec.bits.BitReader;
import dev.linkmill.codec.bits.BitWriter;
import java.util.function.IntUnaryOperator;

/**
 * A Huffman code whose words are so short that one table look-up decodes any of them. It suits a
 * format with few contexts and many equally likely symbols, where the second look-up of {@link
 * CodeTables} would be common, and a mispredicted branch.
 */
public final class ShortCode {
  public static final int MAX_LENGTH = 11;

  /** The size of a decoding table, and so the most symbols that a code can have. */
  public static final int TABLE_SIZE = 1 << MAX_LENGTH;

  private final PrefixCode code;

  // By symbol.
  private final int[] words;
  private final byte[] lengths;

  private ShortCode(PrefixCode code, int symbolCount) {
    this.code = code;
    words = new int[symbolCount];
    lengths = new byte[symbolCount];
    int[] wordsByIndex = code.words();
    for (int index = 0; index < code.size(); index++) {
      words[code.symbol(index)] = wordsByIndex[index];
      lengths[code.symbol(index)] = (byte) code.length(index);
    }
  }

  /** Takes a count for each of at most {@link #TABLE_SIZE} symbols. */
  public static ShortCode optimal(int[] counts) {
    return new ShortCode(PrefixCode.optimal(counts, MAX_LENGTH), counts.length);
  }

  public static ShortCode read(BitReader input, int symbolCount) {
    return new ShortCode(
        PrefixCode.read(input, symbolCount, symbol -> true, MAX_LENGTH), symbolCount);
  }

  public void write(BitWriter output) {
    code.write(output);
  }

  /** With its first bit lowest. */
  public int word(int symbol) {
    return words[symbol];
  }

  public int length(int symbol) {
    return lengths[symbol];
  }

  /**
   * Fills {@link #TABLE_SIZE} places from {@code start}, so that the next {@link #MAX_LENGTH} bits
   * of a stream index the entry of the symbol that they start with. Bits that start no word leave
   * their places as they were.
   */
  public void fillTable(char[] table, int start, IntUnaryOperator entryOfSymbol) {
    for (int index = 0; index < code.size(); index++) {
      int symbol = code.symbol(index);
      char entry = (char) entryOfSymbol.applyAsInt(symbol);
      for (int bits = words[symbol]; bits < TABLE_SIZE; bits += 1 << lengths[symbol]) {
        table[start + bits] = entry;
      }
    }
  }
}
