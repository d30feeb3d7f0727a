package dev.linkmill.codec.names;

import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.io.Section;
import dev.linkmill.codec.table.IndexedBlocksWriter;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The formats in which sorted names are stored. A section's header has the id of its format. See
 * docs/formats/names.md.
 */
public enum NameFormat {
  /** LZ77 and Huffman codes in small blocks, for sealed chunks and merged segments. */
  COMPACT(0, 1 << 13) {
    @Override
    NameBlockEncoder encoder() {
      return new CopyEncoder();
    }

    @Override
    NameBlockDecoder decoder(Section section, int codesOffset, int codesLength) {
      return new CopyDecoder(section, codesOffset, codesLength);
    }
  },
  /** Context mixing in large blocks, for the archive. */
  SMALLEST(1, 1 << 16) {
    @Override
    NameBlockEncoder encoder() {
      return new MixingEncoder();
    }

    @Override
    NameBlockDecoder decoder(Section section, int codesOffset, int codesLength) {
      return new MixingDecoder();
    }
  };

  /** No name is longer than this, so a reader can bound its memory even if a file is damaged. */
  static final int MAXIMUM_NAME_BYTES = 1 << 20;

  final int id;

  /** The writer ends a block after the first name that brings it to at least this many tokens. */
  final int blockTokens;

  NameFormat(int id, int blockTokens) {
    this.id = id;
    this.blockTokens = blockTokens;
  }

  /**
   * Writes {@code count} names, strictly ascending as unsigned bytes. Name {@code n} is {@code
   * bytes[offsets[n]]} up to {@code bytes[offsets[n + 1] - 1]}.
   */
  public void write(byte[] bytes, int[] offsets, int count, ByteWriter output) {
    NameBlockEncoder encoder = encoder();
    Separators.Writer separators = new Separators.Writer();
    IntArrayList firstOrdinals = new IntArrayList();
    IntArrayList tokenCounts = new IntArrayList();
    for (FrontCoder names = new FrontCoder(bytes, offsets, count); names.ordinal() < count; ) {
      firstOrdinals.add(names.ordinal());
      TokenBlock block = names.next(blockTokens);
      tokenCounts.add(block.size);
      separators.add(block.separator);
      encoder.add(block);
    }
    ByteWriter codes = new ByteWriter();
    encoder.writeCodes(codes);
    IndexedBlocksWriter blocks = new IndexedBlocksWriter();
    for (int number = 0; number < firstOrdinals.size(); number++) {
      ByteWriter block = blocks.startBlock(firstOrdinals.getInt(number));
      block.writeVarLong(tokenCounts.getInt(number));
      encoder.writeBlock(number, block);
    }
    output.writeVarLong(count);
    output.writeByte(id);
    output.writeSized(codes.toByteArray());
    separators.write(output);
    blocks.write(output);
  }

  abstract NameBlockEncoder encoder();

  abstract NameBlockDecoder decoder(Section section, int codesOffset, int codesLength);
}
