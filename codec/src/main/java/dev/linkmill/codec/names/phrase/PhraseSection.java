package dev.linkmill.codec.names.phrase;

import static dev.linkmill.codec.names.phrase.PhraseLayout.INDEX_ROW_BYTES;

import dev.linkmill.codec.bits.BitRange;
import dev.linkmill.codec.bits.BitReader;
import dev.linkmill.codec.io.Section;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The parts of an opened section that all its look-ups share. Thread-safe. */
final class PhraseSection {
  final int count;
  final PhraseDecoder decoder;
  final BitRange firstNames;

  /** The bytes of the phrases, and padding so that any of them can be loaded as two words. */
  final ByteBuffer phraseBytes;

  /** See {@link Section#uncheckedView}. */
  final @Nullable ByteBuffer uncheckedView;

  private final Section section;
  private final ByteBuffer index;
  private final int firstNamesStart;
  private final int blocksStart;

  PhraseSection(Section section, int count, int codesStart, int codeBytes, int firstNameBytes) {
    this.section = section;
    this.count = count;
    decoder = new PhraseDecoder(new BitReader(new BitRange(section, codesStart, codeBytes)));
    firstNamesStart = codesStart + codeBytes;
    firstNames = new BitRange(section, firstNamesStart, firstNameBytes);
    int phrasesStart = firstNamesStart + firstNameBytes;
    phraseBytes = section.read(phrasesStart, decoder.tableBytes() + PhraseLayout.MAX_PHRASE_BYTES);
    int indexStart = phrasesStart + phraseBytes.limit();
    index = section.read(indexStart, (long) PhraseLayout.blockCount(count) * INDEX_ROW_BYTES);
    blocksStart = indexStart + index.limit();
    uncheckedView = section.uncheckedView();
  }

  /** Views of a mapped file take no heap, and those of an object on S3 are copies. */
  long heapBytes() {
    return decoder.heapBytes() + (phraseBytes.isDirect() ? 0 : blocksStart);
  }

  /** The bit of {@link #firstNames} at which a block's first name starts. */
  long firstNamePosition(int block) {
    return Integer.toUnsignedLong(index.getInt(block * INDEX_ROW_BYTES + Integer.BYTES))
        * Byte.SIZE;
  }

  /** Where in the section a block's first name starts. */
  long firstNameOffset(int block) {
    return firstNamesStart + firstNamePosition(block) / Byte.SIZE;
  }

  /** Where in the section a block starts, and the one before it ends. */
  long blockOffset(int block) {
    int row = block * INDEX_ROW_BYTES;
    return row == index.limit()
        ? section.size()
        : blocksStart + Integer.toUnsignedLong(index.getInt(row));
  }

  BitRange block(int block) {
    long start = blockOffset(block);
    return new BitRange(section, start, blockOffset(block + 1) - start);
  }

  /** The bit of a block at which its names start, after the offsets of its buckets. */
  long namesPosition(int block, int offsetWidth) {
    int names = Math.min(PhraseLayout.BLOCK_NAMES, count - (block << PhraseLayout.BLOCK_SHIFT));
    return PhraseLayout.offsetPosition(
        ((names - 1) >>> PhraseLayout.BUCKET_SHIFT) + 1, offsetWidth);
  }
}
