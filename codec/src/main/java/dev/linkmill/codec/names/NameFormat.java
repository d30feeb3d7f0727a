package dev.linkmill.codec.names;

import dev.linkmill.codec.io.ByteWriter;

/**
 * The formats in which sorted names are written. A section's header has the id of its format. See
 * docs/formats/names.md.
 */
public enum NameFormat {
  /** LZ77 and Huffman codes in small blocks, for sealed chunks and merged segments. */
  COMPACT(TokenBlockNames.COMPACT_ID) {
    @Override
    void writeBody(byte[] bytes, int[] offsets, int count, ByteWriter output) {
      TokenBlockWriter.write(
          new FrontCoder(bytes, offsets, count),
          TokenBlockNames.COMPACT_BLOCK_TOKENS,
          new CopyEncoder(),
          output);
    }
  },
  /** Context mixing in small blocks that start from one primed model, for the archive. */
  PRIMED(PrimedNames.ID) {
    @Override
    void writeBody(byte[] bytes, int[] offsets, int count, ByteWriter output) {
      PrimedWriter.write(
          new SharedPrefixes(bytes, offsets, count), PrimedWriter.PRIMER_TEXT, output);
    }
  };

  /** No name is longer than this, so a reader can bound its memory even if a file is damaged. */
  static final int MAXIMUM_NAME_BYTES = 1 << 20;

  private final int id;

  NameFormat(int id) {
    this.id = id;
  }

  /**
   * Writes {@code count} names, strictly ascending as unsigned bytes. Name {@code n} is {@code
   * bytes[offsets[n]]} up to {@code bytes[offsets[n + 1] - 1]}.
   */
  public void write(byte[] bytes, int[] offsets, int count, ByteWriter output) {
    output.writeVarLong(count);
    output.writeByte(id);
    writeBody(bytes, offsets, count, output);
  }

  abstract void writeBody(byte[] bytes, int[] offsets, int count, ByteWriter output);
}
