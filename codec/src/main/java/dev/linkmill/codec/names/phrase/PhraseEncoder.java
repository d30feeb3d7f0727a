package dev.linkmill.codec.names.phrase;

import dev.linkmill.codec.bits.BitWriter;
import dev.linkmill.codec.huffman.ShortCode;
import dev.linkmill.codec.io.ByteWriter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Sorts the phrases that are used into classes, and gives each phrase its bits. */
final class PhraseEncoder {
  /**
   * The phrases of a class are at most this many times as common as one another, if that makes few
   * enough classes.
   */
  private static final int USUAL_SPREAD = 3;

  // A sort key holds a phrase's shape, then how rare it is, then its number.
  private static final int RARITY_SHIFT = 20;
  private static final int SHAPE_SHIFT = RARITY_SHIFT + Integer.SIZE;

  /** A codeword holds its bits above their count. */
  private static final int BITS_SHIFT = Byte.SIZE;

  private final PhraseVocabulary vocabulary;
  private final int[] uses;

  /** The phrases that are used, in the order of the table. */
  private final int[] order;

  private final List<PhraseClass> classes = new ArrayList<>();
  private final ShortCode classCode;

  /** By phrase. */
  private final long[] codewords;

  PhraseEncoder(PhraseVocabulary vocabulary, int[] uses) {
    this.vocabulary = vocabulary;
    this.uses = uses;
    order = sortUsedPhrases();
    IntArrayList classUses = new IntArrayList();
    for (long spread = USUAL_SPREAD;
        spread == USUAL_SPREAD || classes.size() > PhraseLayout.MAX_CLASSES;
        spread *= 2) {
      classes.clear();
      classUses.clear();
      for (int first = 0, count; first < order.length; first += count) {
        count = classSize(first, spread);
        int match = vocabulary.match(order[first]);
        classes.add(
            new PhraseClass(
                PhraseVocabulary.length(match), PhraseVocabulary.endsName(match), count));
        classUses.add(Arrays.stream(order, first, first + count).map(phrase -> uses[phrase]).sum());
      }
    }
    classCode = ShortCode.optimal(classUses.toIntArray());
    codewords = new long[uses.length];
    for (int number = 0, place = 0; number < classes.size(); number++) {
      PhraseClass members = classes.get(number);
      int wordBits = classCode.length(number);
      for (long index = 0; index < members.phraseCount(); index++) {
        codewords[order[place++]] =
            (index << wordBits | classCode.word(number)) << BITS_SHIFT
                | (wordBits + members.indexBits());
      }
    }
  }

  void writeClasses(BitWriter output) {
    output.writeExpGolomb(classes.size(), 0);
    classes.forEach(members -> members.write(output));
    classCode.write(output);
  }

  void writeTable(ByteWriter output) {
    for (int phrase : order) {
      vocabulary.writeBytes(phrase, output);
    }
    output.writeBytes(new byte[PhraseLayout.MAX_PHRASE_BYTES], 0, PhraseLayout.MAX_PHRASE_BYTES);
  }

  int bitCount(int phrase) {
    return (byte) codewords[phrase];
  }

  void write(int phrase, BitWriter output) {
    output.write(codewords[phrase] >>> BITS_SHIFT, bitCount(phrase));
  }

  private int[] sortUsedPhrases() {
    long[] keys = new long[uses.length];
    int used = 0;
    for (int phrase = 0; phrase < uses.length; phrase++) {
      if (uses[phrase] > 0) {
        keys[used++] =
            (long) shape(phrase) << SHAPE_SHIFT
                | (long) (Integer.MAX_VALUE - uses[phrase]) << RARITY_SHIFT
                | phrase;
      }
    }
    Arrays.sort(keys, 0, used);
    int[] sorted = new int[used];
    Arrays.setAll(sorted, place -> (int) keys[place] & ((1 << RARITY_SHIFT) - 1));
    return sorted;
  }

  /**
   * A power of two, which wastes no index, unless the phrases of a shape run out just short of one.
   */
  private int classSize(int first, long spread) {
    int leader = order[first];
    int end = first + 1;
    while (end < order.length
        && shape(order[end]) == shape(leader)
        && uses[order[end]] >= (double) uses[leader] / spread) {
      end++;
    }
    int alike = end - first;
    int power = Integer.highestOneBit(alike);
    boolean lastOfShape = end == order.length || shape(order[end]) != shape(leader);
    return lastOfShape && alike > power + power / 2 ? alike : power;
  }

  private int shape(int phrase) {
    int match = vocabulary.match(phrase);
    return PhraseVocabulary.length(match) << 1 | (PhraseVocabulary.endsName(match) ? 1 : 0);
  }
}
