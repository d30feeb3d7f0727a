package dev.linkmill.codec.huffman;

import dev.linkmill.codec.bits.BitWriter;
import java.util.ArrayList;
import java.util.List;

/** The codes that suit a histogram best: what symbols cost in them, and how they are written. */
public final class HuffmanEncoder {
  /** A symbol with no word is priced this far above its default, for it may get one next time. */
  private static final int UNSEEN_SURCHARGE = 4;

  // An entry holds, from its lowest byte up: the length with raw bits, the word's length, the word.
  private static final int WORD_LENGTH_SHIFT = 8;
  private static final int WORD_SHIFT = 16;

  private final List<FamilyCodes> families = new ArrayList<>();

  /** The entries, indexed by context and then by symbol. */
  private final int[][] entries;

  /** Builds the best codes for {@code histogram}. An empty histogram gives the default codes. */
  public HuffmanEncoder(SymbolHistogram histogram) {
    entries = new int[histogram.contextCount()][];
    for (CodeFamily family : histogram.families()) {
      FamilyCodes codes = FamilyCodes.train(family, histogram);
      families.add(codes);
      List<int[]> rows = new ArrayList<>();
      for (PrefixCode code : codes.codes()) {
        rows.add(entries(family, code));
      }
      for (int member = 0; member < family.contextCount(); member++) {
        entries[family.firstContext() + member] = rows.get(codes.choice(member));
      }
    }
  }

  /** Writes what {@link CodeTables} are built from. */
  public void writeCodes(BitWriter output) {
    families.forEach(codes -> codes.write(output));
  }

  /**
   * Returns the bits that a symbol takes, raw bits included. The result is exact for a symbol that
   * the histogram counted, and a guess otherwise.
   */
  public int bitCount(int context, int symbol) {
    return (byte) entries[context][symbol];
  }

  public void write(SymbolBuffer symbols, BitWriter output) {
    for (int index = 0; index < symbols.size(); index++) {
      write(symbols.context(index), symbols.symbol(index), symbols.rawBits(index), output);
    }
  }

  /** Writes a symbol that the histogram counted, then as many low bits of {@code raw} as it has. */
  public void write(int context, int symbol, int raw, BitWriter output) {
    int entry = entries[context][symbol];
    int length = (byte) entry;
    long rawBits = (long) raw << (byte) (entry >>> WORD_LENGTH_SHIFT) & ~(-1L << length);
    output.write(rawBits | entry >>> WORD_SHIFT, length);
  }

  private static int[] entries(CodeFamily family, PrefixCode code) {
    int[] row = new int[family.symbolCount()];
    for (int symbol = 0; symbol < row.length; symbol++) {
      row[symbol] = family.defaultLength(symbol) + UNSEEN_SURCHARGE + family.rawBitCount(symbol);
    }
    int[] words = code.words();
    for (int index = 0; index < words.length; index++) {
      int symbol = code.symbol(index);
      int length = code.length(index);
      row[symbol] =
          words[index] << WORD_SHIFT
              | length << WORD_LENGTH_SHIFT
              | (length + family.rawBitCount(symbol));
    }
    return row;
  }
}
