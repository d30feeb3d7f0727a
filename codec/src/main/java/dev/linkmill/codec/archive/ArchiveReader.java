package dev.linkmill.codec.archive;

import dev.linkmill.codec.ans.AnsDecoder;
import dev.linkmill.codec.ans.BitCoder;
import dev.linkmill.codec.block.BlockReader;
import dev.linkmill.codec.block.BlockSection;
import dev.linkmill.codec.block.LinkBlockDecoder;
import dev.linkmill.codec.block.NodeBlock;
import dev.linkmill.codec.graph.LinkReader;
import dev.linkmill.codec.io.Section;

/** Reads the archive format, which docs/formats/archive.md specifies. */
public final class ArchiveReader {
  private ArchiveReader() {}

  public static LinkReader open(Section section) {
    BlockSection blocks = new BlockSection(section);
    ArchiveModel model = blocks.readModel(ArchiveModel.BLANK::code);
    return new BlockReader(
        blocks,
        (lists, accounting) ->
            new Decoder(new ArchiveListCoder(model, blocks.nodeCount(), lists, accounting)));
  }

  private record Decoder(ArchiveListCoder coder) implements LinkBlockDecoder {
    @Override
    public void begin(NodeBlock block, AnsDecoder input) {
      coder.begin(block, new BitCoder.Reader(input));
    }

    @Override
    public void decodeList() {
      if (coder.atLongRun()) {
        coder.codeRun(0);
      }
      if (!coder.skip()) {
        coder.code(-1, () -> false);
        coder.finish();
      }
    }
  }
}
