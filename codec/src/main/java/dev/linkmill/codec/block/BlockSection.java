package dev.linkmill.codec.block;

import dev.linkmill.codec.ans.AnsDecoder;
import dev.linkmill.codec.ans.AnsEncoder;
import dev.linkmill.codec.ans.BitCoder;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.io.Section;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The layout that the ANS formats share: one model, followed by blocks that each decode on their
 * own. Thread-safe.
 *
 * <pre>
 * section  = varint:nodes varint:links varint:blocks varint:modelBytes model boundary* block*
 * boundary = u32:node u32:link u32:byte        where each block but the first starts
 * </pre>
 */
public final class BlockSection {
  private static final int MAX_HEADER_BYTES = 20;
  private static final int BOUNDARY_BYTES = 3 * Integer.BYTES;

  private record Boundary(int node, int link, int offset) {}

  private final Section section;
  private final int blockCount;
  private final int modelStart;
  private final int indexStart;
  private final int blocksStart;
  private final Boundary end;

  public BlockSection(Section section) {
    this.section = section;
    ByteReader header = section.reader(0, Math.min(section.size(), MAX_HEADER_BYTES));
    int nodeCount = header.readVarInt(Integer.MAX_VALUE);
    int linkCount = header.readVarInt(Integer.MAX_VALUE);
    blockCount = header.readVarInt(nodeCount);
    long modelBytes = header.readVarInt(section.size());
    modelStart = header.position();
    long headBytes = modelStart + modelBytes + Math.max(0, blockCount - 1L) * BOUNDARY_BYTES;
    if (headBytes > section.size() || (long) blockCount * NodeBlock.MAX_NODES < nodeCount) {
      throw header.corrupt(blockCount + " blocks do not fit the section and its nodes");
    }
    indexStart = (int) (modelStart + modelBytes);
    blocksStart = (int) headBytes;
    end = new Boundary(nodeCount, linkCount, section.size() - blocksStart);
  }

  /** Appends a section. The model and each block become one stream each, in that order. */
  public static void write(
      Adjacency graph,
      List<NodeBlock> blocks,
      Consumer<BitCoder> modelWriter,
      BiConsumer<NodeBlock, AnsEncoder> blockWriter,
      ByteWriter output) {
    output.writeVarLong(graph.nodeCount());
    output.writeVarLong(graph.linkCount());
    output.writeVarLong(blocks.size());
    AnsEncoder encoder = new AnsEncoder();
    ByteWriter streams = new ByteWriter();
    modelWriter.accept(new BitCoder.Writer(encoder));
    encoder.finish(streams);
    output.writeSized(streams.toByteArray());
    streams.clear();
    for (NodeBlock block : blocks) {
      if (block.firstNode() > 0) {
        output.writeInt(block.firstNode());
        output.writeInt(graph.start(block.firstNode()));
        output.writeInt(streams.size());
      }
      blockWriter.accept(block, encoder);
      encoder.finish(streams);
    }
    output.writeBytes(streams.array(), 0, streams.size());
  }

  public int nodeCount() {
    return end.node();
  }

  public <M> M readModel(Function<BitCoder, M> modelReader) {
    AnsDecoder input = new AnsDecoder(section.reader(modelStart, modelBytes()));
    M model = modelReader.apply(new BitCoder.Reader(input));
    input.finish();
    return model;
  }

  int blockCount() {
    return blockCount;
  }

  int linkCount() {
    return end.link();
  }

  int size() {
    return section.size();
  }

  int modelBytes() {
    return indexStart - modelStart;
  }

  /** Returns the number of a block that holds {@code node}, even if the index is out of order. */
  int find(int node) {
    int low = 0;
    for (int high = blockCount; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (boundary(middle).node() <= node) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  NodeBlock block(int number) {
    Boundary from = boundary(number);
    Boundary to = boundary(number + 1);
    if (to.node() - from.node() > NodeBlock.MAX_NODES || to.link() < from.link()) {
      throw section.corrupt(indexStart, "the index gives block " + number + " an impossible size");
    }
    return new NodeBlock(from.node(), to.node(), to.link() - from.link());
  }

  AnsDecoder stream(int number) {
    int offset = boundary(number).offset();
    return new AnsDecoder(
        section.reader(blocksStart + offset, boundary(number + 1).offset() - offset));
  }

  private Boundary boundary(int number) {
    if (number == 0 || number == blockCount) {
      return number == 0 ? new Boundary(0, 0, 0) : end;
    }
    ByteReader entry = section.reader(indexStart + (number - 1L) * BOUNDARY_BYTES, BOUNDARY_BYTES);
    return new Boundary(
        readUpTo(entry, end.node()), readUpTo(entry, end.link()), readUpTo(entry, end.offset()));
  }

  private static int readUpTo(ByteReader entry, int maximum) {
    int value = entry.readInt();
    if (value < 0 || value > maximum) {
      throw entry.corrupt("the index holds " + value + " where at most " + maximum + " fits");
    }
    return value;
  }
}
