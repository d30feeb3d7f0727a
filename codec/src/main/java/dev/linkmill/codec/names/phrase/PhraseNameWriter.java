package dev.linkmill.codec.names.phrase;

import static dev.linkmill.codec.names.phrase.PhraseLayout.BLOCK_NAMES;
import static dev.linkmill.codec.names.phrase.PhraseLayout.BUCKET_NAMES;
import static dev.linkmill.codec.names.phrase.PhraseLayout.LENGTHS;

import dev.linkmill.codec.bits.BitWriter;
import dev.linkmill.codec.bits.Bits;
import dev.linkmill.codec.graph.Effort;
import dev.linkmill.codec.huffman.ShortCode;
import dev.linkmill.codec.io.ByteWriter;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Writes the phrase format, which docs/formats/names.md specifies. */
public final class PhraseNameWriter {
  private final NameSuffixes names;

  /** The phrases of all names, end to end. */
  private final IntArrayList phrases;

  /** Where each name starts in {@link #phrases}. */
  private final int[] phraseStarts;

  private final PhraseEncoder phraseCode;
  private final ShortCode sharedCode;
  private final ShortCode droppedCode;

  private PhraseNameWriter(NameSuffixes names, PhraseVocabulary vocabulary) {
    this.names = names;
    phrases = new IntArrayList(names.count() + names.totalBytes() / 3);
    phraseStarts = new int[names.count() + 1];
    int[] uses = new int[vocabulary.size()];
    int[] sharedCounts = new int[PhraseLayout.LENGTH_SYMBOLS];
    int[] droppedCounts = new int[PhraseLayout.LENGTH_SYMBOLS];
    for (int ordinal = 0; ordinal < names.count(); ordinal++) {
      spell(ordinal, vocabulary, uses);
      if (!PhraseLayout.startsBlock(ordinal)) {
        (PhraseLayout.startsBucket(ordinal) ? sharedCounts : droppedCounts)
            [LENGTHS.token(lengthOf(ordinal))]++;
      }
    }
    phraseCode = new PhraseEncoder(vocabulary, uses);
    sharedCode = ShortCode.optimal(sharedCounts);
    droppedCode = ShortCode.optimal(droppedCounts);
  }

  /**
   * Writes what follows the count and the format in a names section. Name {@code n} is {@code
   * bytes[offsets[n]]} up to {@code bytes[offsets[n + 1] - 1]}, and names strictly ascend.
   */
  public static void write(
      byte[] bytes, int[] offsets, int count, Effort effort, ByteWriter output) {
    NameSuffixes names = new NameSuffixes(bytes, offsets, count);
    new PhraseNameWriter(names, PhraseTrainer.train(names, effort)).writeTo(output);
  }

  private void spell(int ordinal, PhraseVocabulary vocabulary, int[] uses) {
    int at = names.start(ordinal);
    int end = names.start(ordinal + 1);
    int match;
    do {
      match = vocabulary.longest(names.bytes(), at, end);
      at += PhraseVocabulary.length(match);
      phrases.add(PhraseVocabulary.number(match));
      uses[PhraseVocabulary.number(match)]++;
    } while (!PhraseVocabulary.endsName(match));
    phraseStarts[ordinal + 1] = phrases.size();
  }

  private void writeTo(ByteWriter output) {
    ByteWriter codes = new ByteWriter();
    BitWriter codeBits = new BitWriter(codes);
    phraseCode.writeClasses(codeBits);
    sharedCode.write(codeBits);
    droppedCode.write(codeBits);
    codeBits.flush();

    ByteWriter index = new ByteWriter();
    ByteWriter firstNames = new ByteWriter();
    BitWriter firstNameBits = new BitWriter(firstNames);
    ByteWriter blocks = new ByteWriter();
    for (int block = 0; block < PhraseLayout.blockCount(names.count()); block++) {
      int first = block * BLOCK_NAMES;
      index.writeInt(blocks.size());
      index.writeInt(firstNames.size());
      writePhrases(first, firstNameBits);
      firstNameBits.flush();
      writeBlock(first, first + Math.min(BLOCK_NAMES, names.count() - first), blocks);
    }

    output.writeVarLong(codes.size());
    output.writeVarLong(firstNames.size());
    output.writeBytes(codes.array(), 0, codes.size());
    output.writeBytes(firstNames.array(), 0, firstNames.size());
    phraseCode.writeTable(output);
    output.writeBytes(index.array(), 0, index.size());
    output.writeBytes(blocks.array(), 0, blocks.size());
  }

  private void writeBlock(int first, int end, ByteWriter output) {
    long[] bucketOffsets = new long[(end - first - 1) / BUCKET_NAMES + 1];
    long offset = 0;
    for (int bucket = 1; bucket < bucketOffsets.length; bucket++) {
      int bucketEnd = first + bucket * BUCKET_NAMES;
      int start = Math.max(first + 1, bucketEnd - BUCKET_NAMES);
      offset += phraseBits(start, bucketEnd);
      for (int ordinal = start; ordinal < bucketEnd; ordinal++) {
        int symbol = LENGTHS.token(lengthOf(ordinal));
        offset += lengthCode(ordinal).length(symbol) + LENGTHS.rawBitCount(symbol);
      }
      bucketOffsets[bucket] = offset;
    }
    BitWriter bits = new BitWriter(output);
    int width = Bits.width(offset);
    bits.write(width, PhraseLayout.OFFSET_WIDTH_BITS);
    for (int bucket = 1; bucket < bucketOffsets.length; bucket++) {
      bits.write(bucketOffsets[bucket], width);
    }
    for (int ordinal = first + 1; ordinal < end; ordinal++) {
      int length = lengthOf(ordinal);
      int symbol = LENGTHS.token(length);
      ShortCode code = lengthCode(ordinal);
      bits.write(code.word(symbol), code.length(symbol));
      bits.write(LENGTHS.rawBits(length), LENGTHS.rawBitCount(symbol));
      writePhrases(ordinal, bits);
    }
    bits.flush();
  }

  private void writePhrases(int ordinal, BitWriter output) {
    int[] all = phrases.elements();
    for (int index = phraseStarts[ordinal]; index < phraseStarts[ordinal + 1]; index++) {
      phraseCode.write(all[index], output);
    }
  }

  private long phraseBits(int first, int end) {
    int[] all = phrases.elements();
    long bits = 0;
    for (int index = phraseStarts[first]; index < phraseStarts[end]; index++) {
      bits += phraseCode.bitCount(all[index]);
    }
    return bits;
  }

  /** The number that comes before a name's phrases. */
  private int lengthOf(int ordinal) {
    return PhraseLayout.startsBucket(ordinal) ? names.shared(ordinal) : names.dropped(ordinal);
  }

  private ShortCode lengthCode(int ordinal) {
    return PhraseLayout.startsBucket(ordinal) ? sharedCode : droppedCode;
  }
}
