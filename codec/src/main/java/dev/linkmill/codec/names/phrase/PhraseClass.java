package dev.linkmill.codec.names.phrase;

import dev.linkmill.codec.bits.BitReader;
import dev.linkmill.codec.bits.BitWriter;
import dev.linkmill.codec.bits.Bits;

/**
 * Phrases of one length that are about equally common, and lie together in the table. A phrase is
 * coded as its class and its index there, so a reader finds its bytes with no table of offsets, and
 * passes over it without touching them.
 */
record PhraseClass(int phraseBytes, boolean endsName, int phraseCount) {
  private static final int LENGTH_BITS = Bits.width(PhraseLayout.MAX_PHRASE_BYTES);
  private static final int COUNT_ORDER = 3;
  private static final int MAX_PHRASES = 1 << 20;

  static PhraseClass read(BitReader input) {
    int phraseBytes = (int) input.read(LENGTH_BITS);
    boolean endsName = input.readFlag();
    long phraseCount = input.readExpGolomb(COUNT_ORDER) + 1;
    if (phraseBytes > PhraseLayout.MAX_PHRASE_BYTES
        || (phraseBytes == 0 && !endsName)
        || phraseCount > MAX_PHRASES) {
      throw input.corrupt(
          "no class can have " + phraseCount + " phrases of " + phraseBytes + " bytes");
    }
    return new PhraseClass(phraseBytes, endsName, (int) phraseCount);
  }

  void write(BitWriter output) {
    output.write(phraseBytes, LENGTH_BITS);
    output.writeFlag(endsName);
    output.writeExpGolomb(phraseCount - 1, COUNT_ORDER);
  }

  int indexBits() {
    return Bits.width(phraseCount - 1);
  }
}
