package dev.linkmill.codec.pages;

import dev.linkmill.codec.bits.BitRange;
import dev.linkmill.codec.bits.BitReader;
import dev.linkmill.codec.huffman.HuffmanDecoder;
import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.Section;
import dev.linkmill.codec.table.IndexedBlocks;

/** The state and time of each ordinal. Safe to share between threads. */
public final class PageReader {
  private static final int MAXIMUM_HEADER_BYTES = 30;

  private final Section section;
  private final int count;
  private final TimeScale scale;
  private final HuffmanDecoder codes;
  private final IndexedBlocks blocks;

  public PageReader(Section section) {
    this.section = section;
    ByteReader header = section.reader(0, Math.min(section.size(), MAXIMUM_HEADER_BYTES));
    count = header.readVarInt(Integer.MAX_VALUE);
    scale = TimeScale.read(header);
    int codesLength = header.readVarInt(section.size());
    BitRange description = new BitRange(section, header.position(), codesLength);
    codes = new HuffmanDecoder(PageLayout.FAMILIES, new BitReader(description));
    blocks = new IndexedBlocks(section, header.position() + codesLength, count);
  }

  public int count() {
    return count;
  }

  /** Returns a new cursor, for one thread. */
  public PageCursor cursor() {
    return new PageCursor(section, blocks, count, scale, codes);
  }
}
