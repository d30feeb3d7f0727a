package dev.linkmill.codec.huffman;

import dev.linkmill.codec.bits.BitReader;
import dev.linkmill.codec.bits.BitWriter;
import dev.linkmill.codec.bits.HybridIntegers;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * A canonical prefix code for some symbols of an alphabet, which it lists in ascending order. Every
 * word takes a bit or more, so that reading always advances.
 */
final class PrefixCode {
  static final int MAX_LENGTH = 14;
  private static final int SYMBOL_BITS = 16;
  private static final int LENGTH_BEFORE_FIRST = 4;

  private final int[] symbols;
  private final byte[] lengths;

  private PrefixCode(int[] symbols, byte[] lengths) {
    this.symbols = symbols;
    this.lengths = lengths;
  }

  /**
   * Builds a code from the word length of each symbol of the alphabet. A length of 0 means that the
   * symbol has no word.
   */
  static PrefixCode ofLengths(byte[] lengthsBySymbol) {
    int[] symbols = new int[lengthsBySymbol.length];
    byte[] lengths = new byte[symbols.length];
    int size = 0;
    for (int symbol = 0; symbol < symbols.length; symbol++) {
      if (lengthsBySymbol[symbol] > 0) {
        symbols[size] = symbol;
        lengths[size++] = lengthsBySymbol[symbol];
      }
    }
    return new PrefixCode(Arrays.copyOf(symbols, size), Arrays.copyOf(lengths, size));
  }

  static PrefixCode optimal(int[] counts) {
    return optimal(counts, MAX_LENGTH);
  }

  /** The best code with no word over a length, by Larmore and Hirschberg's package-merge. */
  static PrefixCode optimal(int[] counts, int maxLength) {
    long[] leaves = new long[counts.length];
    int used = 0;
    for (int symbol = 0; symbol < counts.length; symbol++) {
      if (counts[symbol] > 0) {
        leaves[used++] = (long) counts[symbol] << SYMBOL_BITS | symbol;
      }
    }
    Arrays.sort(leaves, 0, used);
    boolean[][] isLeaf = mergeLevels(leaves, used, maxLength);
    byte[] lengths = new byte[counts.length];
    int taken = used == 1 ? 1 : 2 * used - 2;
    for (int level = 0; taken > 0; level++) {
      int takenLeaves = 0;
      for (int item = 0; item < taken; item++) {
        if (isLeaf[level][item]) {
          lengths[(int) (leaves[takenLeaves++] % (1 << SYMBOL_BITS))]++;
        }
      }
      taken = 2 * (taken - takenLeaves);
    }
    return ofLengths(lengths);
  }

  /** Each level merges the leaves, by weight, with pairs of the items of the level below. */
  private static boolean[][] mergeLevels(long[] leaves, int used, int maxLength) {
    boolean[][] isLeaf = new boolean[maxLength][2 * used];
    long[] below = new long[0];
    for (int level = maxLength - 1; level >= 0; level--) {
      long[] items = new long[used + below.length / 2];
      for (int item = 0, leaf = 0, pair = 0; item < items.length; item++) {
        long leafWeight = leaf < used ? leaves[leaf] >>> SYMBOL_BITS : Long.MAX_VALUE;
        long pairWeight = pair + 1 < below.length ? below[pair] + below[pair + 1] : Long.MAX_VALUE;
        items[item] = Math.min(leafWeight, pairWeight);
        if (leafWeight <= pairWeight) {
          isLeaf[level][item] = true;
          leaf++;
        } else {
          pair += 2;
        }
      }
      below = items;
    }
    return isLeaf;
  }

  static PrefixCode read(BitReader input, CodeFamily family) {
    return read(
        input, family.symbolCount(), symbol -> family.defaultLength(symbol) > 0, MAX_LENGTH);
  }

  static PrefixCode read(BitReader input, int symbolCount, IntPredicate allowed, int maxLength) {
    long size = input.readExpGolomb(0);
    if (size > symbolCount) {
      throw input.corrupt("a Huffman code has " + size + " words");
    }
    int[] symbols = new int[(int) size];
    byte[] lengths = new byte[symbols.length];
    long symbol = -1;
    int length = LENGTH_BEFORE_FIRST;
    for (int index = 0; index < symbols.length; index++) {
      symbol += input.readExpGolomb(0) + 1;
      length += HybridIntegers.unfold((int) Math.min(input.readExpGolomb(1), 2 * MAX_LENGTH));
      if (symbol >= symbolCount || !allowed.test((int) symbol)) {
        throw input.corrupt("symbol " + symbol + " has no place in its Huffman code");
      }
      if (length < 1 || length > maxLength) {
        throw input.corrupt("a Huffman code gives symbol " + symbol + " a length of " + length);
      }
      symbols[index] = (int) symbol;
      lengths[index] = (byte) length;
    }
    PrefixCode code = new PrefixCode(symbols, lengths);
    if (!code.hasRoomForItsWords()) {
      throw input.corrupt("a Huffman code has more words than its lengths allow");
    }
    return code;
  }

  /** Checks Kraft's inequality, which holds if a prefix code with these lengths exists. */
  boolean hasRoomForItsWords() {
    int room = 1 << MAX_LENGTH;
    for (byte length : lengths) {
      room -= 1 << (MAX_LENGTH - length);
    }
    return room >= 0;
  }

  void write(BitWriter output) {
    describe(output::writeExpGolomb);
  }

  /** The bits that {@link #write} takes. */
  long descriptionBits() {
    long[] bits = {0};
    describe((value, order) -> bits[0] += BitWriter.expGolombLength(value, order));
    return bits[0];
  }

  /** The bits that symbols with these counts take, all of which must have a word. */
  long payloadBits(int[] counts) {
    long bits = 0;
    for (int index = 0; index < symbols.length; index++) {
      bits += (long) counts[symbols[index]] * lengths[index];
    }
    return bits;
  }

  int size() {
    return symbols.length;
  }

  int symbol(int index) {
    return symbols[index];
  }

  int length(int index) {
    return lengths[index];
  }

  /** Returns the code words in the order of the symbols, each with its first bit lowest. */
  int[] words() {
    int[] next = new int[MAX_LENGTH + 2];
    for (byte length : lengths) {
      next[length + 1]++;
    }
    for (int length = 2; length <= MAX_LENGTH; length++) {
      next[length] = (next[length - 1] + next[length]) << 1;
    }
    int[] words = new int[lengths.length];
    for (int index = 0; index < lengths.length; index++) {
      words[index] = Integer.reverse(next[lengths[index]]++) >>> (Integer.SIZE - lengths[index]);
    }
    return words;
  }

  private void describe(ExpGolombSink sink) {
    sink.accept(symbols.length, 0);
    int previousSymbol = -1;
    int previousLength = LENGTH_BEFORE_FIRST;
    for (int index = 0; index < symbols.length; index++) {
      sink.accept(symbols[index] - previousSymbol - 1, 0);
      sink.accept(HybridIntegers.fold(lengths[index] - previousLength), 1);
      previousSymbol = symbols[index];
      previousLength = lengths[index];
    }
  }

  private interface ExpGolombSink {
    void accept(int value, int order);
  }
}
