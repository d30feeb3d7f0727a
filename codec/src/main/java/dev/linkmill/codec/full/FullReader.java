package dev.linkmill.codec.full;

import dev.linkmill.codec.block.BlockReader;
import dev.linkmill.codec.block.BlockSection;
import dev.linkmill.codec.graph.LinkReader;
import dev.linkmill.codec.io.Section;

/** Reads the full format, which docs/formats/full.md specifies. */
public final class FullReader {
  private FullReader() {}

  public static LinkReader open(Section section) {
    BlockSection blocks = new BlockSection(section);
    FullCodebook codebook = blocks.readModel(FullCodebook.BLANK::code);
    return new BlockReader(
        blocks,
        (lists, accounting) ->
            new FullRecordReader(codebook, blocks.nodeCount(), lists, accounting));
  }
}
