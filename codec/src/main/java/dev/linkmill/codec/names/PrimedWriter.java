package dev.linkmill.codec.names;

import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.names.primed.BlockCoder;
import dev.linkmill.codec.names.primed.BlockShape;
import dev.linkmill.codec.names.primed.Primer;
import dev.linkmill.codec.table.IndexedBlocksWriter;
import java.util.List;
import java.util.Set;

/** Writes what follows the header of a section in {@link NameFormat#PRIMED}. */
final class PrimedWriter {
  /**
   * A reader decodes the whole primer before any name, and keeps about ten bytes for each token.
   */
  static final int PRIMER_TEXT = 1 << 17;

  private PrimedWriter() {}

  /** Gives the primer at most {@code primerText} tokens. */
  static void write(SharedPrefixes names, int primerText, ByteWriter output) {
    List<BlockShape> blocks = BlockCutter.cut(names, primerText);
    List<BlockShape> primerBlocks = PrimerChooser.choose(names, blocks, primerText);
    Primer primer = writePrimer(names, primerBlocks, output);
    Set<BlockShape> inPrimer = Set.copyOf(primerBlocks);
    BlockCoder coder = BlockCoder.using(primer);
    Separators.Writer separators = new Separators.Writer();
    IndexedBlocksWriter groups = new IndexedBlocksWriter();
    for (int first = 0; first < blocks.size(); first += BlockGroup.MOST_BLOCKS) {
      List<BlockShape> group =
          blocks.subList(first, Math.min(blocks.size(), first + BlockGroup.MOST_BLOCKS));
      List<byte[]> payloads =
          group.stream()
              .map(block -> inPrimer.contains(block) ? new byte[0] : encode(coder, block, names))
              .toList();
      separators.add(group.get(0).separator());
      BlockGroup.write(group, payloads, groups.startBlock(group.get(0).firstOrdinal()));
    }
    separators.write(output);
    groups.write(output);
  }

  private static Primer writePrimer(
      SharedPrefixes names, List<BlockShape> blocks, ByteWriter output) {
    int textLength = blocks.stream().mapToInt(BlockShape::textLength).sum();
    Primer primer = new Primer(textLength);
    BlockCoder teacher = BlockCoder.teaching(primer);
    ByteWriter stored = new ByteWriter();
    stored.writeVarLong(textLength);
    byte[] separator = {};
    for (BlockShape block : blocks) {
      DecodedPrimer.writeBlock(separator, block, encode(teacher, block, names), stored);
      separator = block.separator();
    }
    output.writeSized(stored.toByteArray());
    return primer;
  }

  private static byte[] encode(BlockCoder coder, BlockShape block, SharedPrefixes names) {
    return coder.encode(block, names.bytes, names.offsets, names.shared);
  }
}
