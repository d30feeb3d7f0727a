package dev.linkmill.codec.block;

import dev.linkmill.codec.ans.AnsDecoder;
import dev.linkmill.codec.graph.LinkCursor;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Decodes a block as far as the node asked for, and keeps it until another block is needed. */
final class BlockCursor implements LinkCursor {
  private final BlockSection section;
  private final BlockLists lists = new BlockLists();
  private final LinkBlockDecoder decoder;
  private final Consumer<AnsDecoder> streamListener;
  private NodeBlock block = new NodeBlock(0, 0, 0);

  /** The stream of the current block, or null if decoding cannot go on where it stopped. */
  private @Nullable AnsDecoder input;

  /** The lists of the block before this node have passed all checks. */
  private int endNode;

  private int offset;

  BlockCursor(
      BlockSection section,
      LinkBlockDecoder.Factory decoders,
      BitAccounting accounting,
      Consumer<AnsDecoder> streamListener) {
    this.section = section;
    this.streamListener = streamListener;
    decoder = decoders.create(lists, accounting);
  }

  @Override
  public int read(int node) {
    if (node >= endNode || node < block.firstNode()) {
      decodeThrough(node);
    }
    offset = lists.start(node);
    return lists.end(node) - offset;
  }

  @Override
  public int[] targets() {
    return lists.targets();
  }

  @Override
  public int offset() {
    return offset;
  }

  boolean isInBlockOf(int node) {
    return node >= block.firstNode() && node < block.endNode();
  }

  /** Decodes the rest of the block of the last read. */
  void finishBlock() {
    read(block.endNode() - 1);
  }

  /** Returns the lists that have been decoded of the block of the last read. */
  BlockLists lists() {
    return lists;
  }

  private void decodeThrough(int node) {
    AnsDecoder stream = input;
    input = null;
    if (stream == null || node < block.firstNode() || node >= block.endNode()) {
      stream = begin(section.find(Objects.checkIndex(node, section.nodeCount())));
    }
    while (lists.nextNode() <= node) {
      if (lists.linkCount() > Math.min(block.linkCount(), NodeBlock.MAX_LINKS - 1)) {
        throw stream.corrupt("a block goes on after " + lists.linkCount() + " links");
      }
      decoder.decodeList();
    }
    if (lists.nextNode() == block.endNode()) {
      stream.finish();
      if (lists.linkCount() != block.linkCount()) {
        throw stream.corrupt(
            "a block holds " + lists.linkCount() + " links, not " + block.linkCount());
      }
    }
    endNode = lists.nextNode();
    input = stream;
  }

  private AnsDecoder begin(int number) {
    endNode = 0;
    block = section.block(number);
    AnsDecoder stream = section.stream(number);
    streamListener.accept(stream);
    lists.begin(block);
    decoder.begin(block, stream);
    return stream;
  }
}
