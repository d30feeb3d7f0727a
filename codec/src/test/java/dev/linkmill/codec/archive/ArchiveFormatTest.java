package dev.linkmill.codec.archive;

import dev.linkmill.codec.LinkFormat;
import dev.linkmill.codec.block.BlockFormatSuite;
import dev.linkmill.codec.block.SpecifiedStream;

class ArchiveFormatTest extends BlockFormatSuite {
  @Override
  protected LinkFormat format() {
    return LinkFormat.ARCHIVE;
  }

  @Override
  protected int[][] decodeAsSpecified(byte[] section) {
    SpecifiedArchiveDecoder decoder = new SpecifiedArchiveDecoder();
    SpecifiedStream.visit(section, decoder);
    return decoder.lists;
  }
}
