package dev.linkmill.codec.list;

import dev.linkmill.codec.bits.BitWriter;
import dev.linkmill.codec.huffman.HuffmanEncoder;
import dev.linkmill.codec.io.ByteWriter;

/** Writes what {@link ListGroup} reads: the lengths of some blocks, then the blocks. */
final class ListGroupWriter implements ListRecordWriter.Sink {
  private final ListRecordWriter records;
  private final HuffmanEncoder codes;
  private final ByteWriter blocks = new ByteWriter();
  private final BitWriter blockOutput = new BitWriter(blocks);
  private long blockBits;

  ListGroupWriter(ListRecordWriter records, HuffmanEncoder codes) {
    this.records = records;
    this.codes = codes;
  }

  void write(int group, int blockCount, ByteWriter output) {
    long[] lengths = new long[blockCount];
    blocks.clear();
    for (int block = 0; block < blockCount; block++) {
      blockBits = 0;
      records.writeBlock(group * ListLayout.GROUP_NODES + block * ListLayout.BLOCK_NODES, this);
      lengths[block] = blockBits;
    }
    blockOutput.flush();
    if (blocks.size() > 0) {
      writeLengths(lengths, new BitWriter(output));
      output.writeBytes(blocks.array(), 0, blocks.size());
    }
  }

  @Override
  public void accept(int context, int symbol, int value) {
    codes.write(context, symbol, value, blockOutput);
    blockBits += codes.bitCount(context, symbol);
  }

  private static void writeLengths(long[] lengths, BitWriter output) {
    int bestOrder = 0;
    int fewestBits = Integer.MAX_VALUE;
    for (int order = 0; order < 1 << ListLayout.ORDER_BITS; order++) {
      int bits = 0;
      for (long length : lengths) {
        bits += BitWriter.expGolombLength(length, order);
      }
      if (bits < fewestBits) {
        bestOrder = order;
        fewestBits = bits;
      }
    }
    output.write(bestOrder, ListLayout.ORDER_BITS);
    for (long length : lengths) {
      output.writeExpGolomb(length, bestOrder);
    }
    output.flush();
  }
}
