package dev.linkmill.codec.names;

import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.table.IndexedBlocksWriter;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Writes what follows the header of a section that {@link TokenBlockNames} reads. */
final class TokenBlockWriter {
  private TokenBlockWriter() {}

  static void write(
      FrontCoder names, int blockTokens, NameBlockEncoder encoder, ByteWriter output) {
    Separators.Writer separators = new Separators.Writer();
    IntArrayList firstOrdinals = new IntArrayList();
    IntArrayList tokenCounts = new IntArrayList();
    while (names.hasNext()) {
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
    output.writeSized(codes.toByteArray());
    separators.write(output);
    blocks.write(output);
  }
}
