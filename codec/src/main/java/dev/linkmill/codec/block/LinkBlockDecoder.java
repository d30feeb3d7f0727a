package dev.linkmill.codec.block;

import dev.linkmill.codec.ans.AnsDecoder;

/** A format's way to turn the stream of a block into lists. For one thread. */
public interface LinkBlockDecoder {
  /** Forgets the previous block, even one that was left at an error. */
  void begin(NodeBlock block, AnsDecoder input);

  /** Appends the next list, ascending and within the graph, or reports damage. */
  void decodeList();

  /** Makes a decoder that appends to {@code lists} and tells {@code ledger} what it reads. */
  @FunctionalInterface
  interface Factory {
    LinkBlockDecoder create(BlockLists lists, BitAccounting ledger);
  }
}
