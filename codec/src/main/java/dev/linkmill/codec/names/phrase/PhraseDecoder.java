package dev.linkmill.codec.names.phrase;

import static dev.linkmill.codec.names.phrase.PhraseLayout.LENGTHS;
import static dev.linkmill.codec.names.phrase.PhraseLayout.LENGTH_SYMBOLS;

import dev.linkmill.codec.bits.BitReader;
import dev.linkmill.codec.huffman.ShortCode;

/**
 * The tables that decode the three codes of a section. Thread-safe.
 *
 * <p>Each code stands for a number, which is a base plus some raw bits times a stride. For a phrase
 * that number is the offset of its bytes, and for the other two it is a length.
 *
 * <p>The next bits give an entry of two bytes, which is all that finding the next word waits for.
 * The entry leads to its symbol's meaning. Both tables are small, so that those of many segments
 * stay in the processor's cache.
 */
final class PhraseDecoder {
  // Where the entries of each code start.
  static final int PHRASES = 0;
  static final int SHARED = ShortCode.TABLE_SIZE;
  static final int DROPPED = 2 * ShortCode.TABLE_SIZE;

  /** An entry holds the index of a meaning above the count of bits in the word and its raw bits. */
  private static final int MEANING_SHIFT = 5;

  // From its lowest byte up, a meaning holds the length of its word, the stride, and a flag for the
  // end of a name. The base is its upper half.
  private static final int STRIDE_SHIFT = 8;
  private static final long ENDS_NAME = 1 << 16;

  /** The meaning of the entry 0: a number that is too large to be an offset or a length. */
  private static final long NO_WORD = (long) Integer.MAX_VALUE << Integer.SIZE;

  private static final int MAX_TABLE_BYTES = 1 << 24;

  private final char[] entries = new char[3 * ShortCode.TABLE_SIZE];
  private final long[] meanings;
  private final int tableBytes;

  PhraseDecoder(BitReader input) {
    long classCount = input.readExpGolomb(0);
    if (classCount > PhraseLayout.MAX_CLASSES) {
      throw input.corrupt("there are " + classCount + " classes of phrases");
    }
    meanings = new long[1 + (int) classCount + 2 * LENGTH_SYMBOLS];
    meanings[0] = NO_WORD;
    tableBytes = readClasses(input, (int) classCount);
    readLengthCode(input, SHARED, meanings.length - 2 * LENGTH_SYMBOLS);
    readLengthCode(input, DROPPED, meanings.length - LENGTH_SYMBOLS);
  }

  /** How many bytes all phrases take. */
  int tableBytes() {
    return tableBytes;
  }

  long heapBytes() {
    return (long) entries.length * Character.BYTES + (long) meanings.length * Long.BYTES;
  }

  int entry(int code, long bits) {
    return entries[code + ((int) bits & (ShortCode.TABLE_SIZE - 1))];
  }

  long meaning(int entry) {
    return meanings[entry >>> MEANING_SHIFT];
  }

  static int bitCount(int entry) {
    return entry & ((1 << MEANING_SHIFT) - 1);
  }

  /**
   * Takes the bits that the entry was found with. A shift uses only the lowest bits of its count.
   */
  static int number(int entry, long meaning, long bits) {
    int raw = ((int) bits & ~(-1 << entry)) >>> (int) meaning;
    return (int) (meaning >>> Integer.SIZE) + raw * stride(meaning);
  }

  /** For a phrase, its length. */
  static int stride(long meaning) {
    return (byte) (meaning >>> STRIDE_SHIFT);
  }

  static boolean endsName(long meaning) {
    return (meaning & ENDS_NAME) != 0;
  }

  /** Returns how many bytes all phrases take. */
  private int readClasses(BitReader input, int count) {
    PhraseClass[] classes = new PhraseClass[count];
    int[] starts = new int[count + 1];
    for (int number = 0; number < count; number++) {
      classes[number] = PhraseClass.read(input);
      starts[number + 1] =
          starts[number] + classes[number].phraseCount() * classes[number].phraseBytes();
      if (starts[number + 1] > MAX_TABLE_BYTES) {
        throw input.corrupt("the phrases take more than " + MAX_TABLE_BYTES + " bytes");
      }
    }
    ShortCode code = ShortCode.read(input, count);
    for (int number = 0; number < count; number++) {
      meanings[1 + number] =
          meaningOf(code.length(number), classes[number].phraseBytes(), starts[number])
              | (classes[number].endsName() ? ENDS_NAME : 0);
    }
    code.fillTable(
        entries,
        PHRASES,
        number -> entryOf(1 + number, code.length(number) + classes[number].indexBits()));
    return starts[count];
  }

  private void readLengthCode(BitReader input, int start, int firstMeaning) {
    ShortCode code = ShortCode.read(input, LENGTH_SYMBOLS);
    for (int symbol = 0; symbol < LENGTH_SYMBOLS; symbol++) {
      meanings[firstMeaning + symbol] =
          meaningOf(code.length(symbol), 1, LENGTHS.decode(symbol, 0));
    }
    code.fillTable(
        entries,
        start,
        symbol ->
            entryOf(firstMeaning + symbol, code.length(symbol) + LENGTHS.rawBitCount(symbol)));
  }

  private static int entryOf(int meaning, int bitCount) {
    return meaning << MEANING_SHIFT | bitCount;
  }

  private static long meaningOf(int wordBits, int stride, int base) {
    return (long) base << Integer.SIZE | (long) stride << STRIDE_SHIFT | wordBits;
  }
}
