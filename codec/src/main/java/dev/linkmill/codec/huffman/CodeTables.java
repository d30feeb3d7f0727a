package dev.linkmill.codec.huffman;

import dev.linkmill.codec.bits.BitReader;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Finds the symbol that some bits start with, by table look-up. The tables are small enough to stay
 * in cache, so the rare long word takes a second look-up. Thread-safe.
 *
 * <p>A look-up gives an entry. Its low byte is the number of bits that the word and its raw bits
 * take, and the three above hold whatever the format wants to know of the symbol.
 */
public final class CodeTables {
  /** A table is known by where it starts, which is a multiple of two to this power. */
  public static final int TABLE_BITS = 8;

  /** The entry for bits that start no word. */
  public static final int NO_WORD = 0;

  private static final int TABLE_MASK = (1 << TABLE_BITS) - 1;
  private static final int LENGTH_MASK = 0x3f;

  // An entry of no length is a link: the width of a further table, and where that starts.
  private static final int LINK_WIDTH_SHIFT = 6;
  private static final int LINK_WIDTH_MASK = 7;
  private static final int LINK_START_SHIFT = 9;

  private static final int[] BLANK = new int[1 << (PrefixCode.MAX_LENGTH - TABLE_BITS)];

  /** Supplies the upper three bytes of a symbol's entry, already shifted into position. */
  public interface Meaning {
    /**
     * Returns those bytes for a symbol of the family with the given index. {@code tables} maps a
     * context to its table.
     */
    int of(int family, int symbol, IntUnaryOperator tables);
  }

  private final int[] tables;
  private final int[] entries;

  /** Reads the codes that {@link HuffmanEncoder#writeCodes} wrote. */
  public CodeTables(List<CodeFamily> families, BitReader input, Meaning meaning) {
    tables = new int[families.get(families.size() - 1).endContext()];
    FamilyCodes[] codes = new FamilyCodes[families.size()];
    int tableCount = 0;
    for (int index = 0; index < codes.length; index++) {
      CodeFamily family = families.get(index);
      codes[index] = FamilyCodes.read(family, input);
      for (int member = 0; member < family.contextCount(); member++) {
        tables[family.firstContext() + member] =
            (tableCount + codes[index].choice(member)) << TABLE_BITS;
      }
      tableCount += codes[index].codes().size();
    }
    IntArrayList all = IntArrayList.wrap(new int[tableCount << TABLE_BITS]);
    IntUnaryOperator tableOf = this::table;
    for (int index = 0, table = 0; index < codes.length; index++) {
      int number = index;
      IntUnaryOperator entryLessWord =
          symbol -> meaning.of(number, symbol, tableOf) + families.get(number).rawBitCount(symbol);
      for (PrefixCode code : codes[index].codes()) {
        fillTable(all, table++ << TABLE_BITS, code, entryLessWord);
      }
    }
    entries = all.elements();
  }

  public static int length(int entry) {
    return entry & LENGTH_MASK;
  }

  /** Returns the table of a context, which is numbered among the contexts of all families. */
  public int table(int context) {
    return tables[context];
  }

  public int entry(int table, long bits) {
    int entry = entries[table | ((int) bits & TABLE_MASK)];
    if (length(entry) != 0 || entry == NO_WORD) {
      return entry;
    }
    int index = (int) (bits >>> TABLE_BITS) & ((1 << linkWidth(entry)) - 1);
    return entries[(entry >>> LINK_START_SHIFT) + index];
  }

  private static void fillTable(
      IntArrayList all, int table, PrefixCode code, IntUnaryOperator entryLessWord) {
    int[] words = code.words();
    for (int index = 0; index < words.length; index++) {
      int slot = table | (words[index] & TABLE_MASK);
      int width = (code.length(index) - TABLE_BITS) << LINK_WIDTH_SHIFT;
      all.set(slot, Math.max(all.getInt(slot), width));
    }
    for (int index = 0; index < words.length; index++) {
      int length = code.length(index);
      int entry = entryLessWord.applyAsInt(code.symbol(index)) + length;
      if (length <= TABLE_BITS) {
        fill(all.elements(), table, TABLE_BITS, words[index], length, entry);
        continue;
      }
      int slot = table | (words[index] & TABLE_MASK);
      int width = linkWidth(all.getInt(slot));
      if (all.getInt(slot) >>> LINK_START_SHIFT == 0) {
        all.set(slot, all.getInt(slot) | all.size() << LINK_START_SHIFT);
        all.addElements(all.size(), BLANK, 0, 1 << width);
      }
      int further = all.getInt(slot) >>> LINK_START_SHIFT;
      fill(all.elements(), further, width, words[index] >>> TABLE_BITS, length - TABLE_BITS, entry);
    }
  }

  /** Sets every entry of a table whose index starts with {@code word}. */
  private static void fill(int[] all, int table, int width, int word, int length, int entry) {
    for (int index = word; index < 1 << width; index += 1 << length) {
      all[table + index] = entry;
    }
  }

  private static int linkWidth(int link) {
    return link >>> LINK_WIDTH_SHIFT & LINK_WIDTH_MASK;
  }
}
