package dev.linkmill.codec.table;

import dev.linkmill.codec.io.ByteWriter;

/** Collects the {@link IndexedBlocks} that end a section. */
public final class IndexedBlocksWriter {
  private final PackedTableWriter index = new PackedTableWriter(2);
  private final ByteWriter content = new ByteWriter();

  /** Ends the open block, and returns where to write the next. The first starts at ordinal 0. */
  public ByteWriter startBlock(int firstOrdinal) {
    if (firstOrdinal > 0) {
      index.add(firstOrdinal, content.size());
    }
    return content;
  }

  public void write(ByteWriter output) {
    index.write(output);
    output.writeBytes(content.array(), 0, content.size());
  }
}
