package dev.linkmill.codec.block;

import dev.linkmill.codec.ans.AnsDecoder;

/**
 * Decodes the stream of a block into lists. Each format has its own implementation. Not
 * thread-safe.
 */
public interface LinkBlockDecoder {
  /**
   * Starts a block, and discards all state of the previous block, even if decoding that one failed.
   */
  void begin(NodeBlock block, AnsDecoder input);

  /** Appends the next list, ascending and within the graph, or reports damage. */
  void decodeList();

  /** Makes a decoder that appends to {@code lists} and tells {@code accounting} what it reads. */
  @FunctionalInterface
  interface Factory {
    LinkBlockDecoder create(BlockLists lists, BitAccounting accounting);
  }
}
