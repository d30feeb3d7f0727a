package dev.linkmill.codec.list;

/** The sizes and limits that writer and reader share. See docs/formats/list.md. */
final class ListLayout {
  /**
   * The most nodes in a graph. The limit lets the sum of two values, or of a node and a value, fit
   * in an int.
   */
  static final int MAX_NODES = (1 << 30) - 1;

  /**
   * The nodes in a block. The records of a block are parsed in order, and parsing them needs no
   * other block.
   */
  static final int BLOCK_NODES = 32;

  /** The nodes in a group, which is the unit that is fetched and cached. */
  static final int GROUP_NODES = 4096;

  /** The width of the field that gives the code of a group's block lengths. */
  static final int ORDER_BITS = 4;

  /** The most references that lead from any list to one that has none. */
  static final int MAX_CHAIN = 3;

  static final int DISTANCE_BITS = 24;
  static final int MAX_DISTANCE = (1 << DISTANCE_BITS) - 1;

  private ListLayout() {}

  // These methods shift and mask instead of dividing, because the compiler cannot know that a node
  // is never negative.

  static int group(int node) {
    return node >>> Integer.numberOfTrailingZeros(GROUP_NODES);
  }

  /** The node's place within its group. */
  static int member(int node) {
    return node & (GROUP_NODES - 1);
  }

  /** The number of the node's block within its group. */
  static int block(int node) {
    return member(node) >>> Integer.numberOfTrailingZeros(BLOCK_NODES);
  }

  static int groupCount(int nodeCount) {
    return (nodeCount + GROUP_NODES - 1) / GROUP_NODES;
  }

  static int blockCount(int nodeCount, int group) {
    return (Math.min(GROUP_NODES, nodeCount - group * GROUP_NODES) + BLOCK_NODES - 1) / BLOCK_NODES;
  }

  /** The width of an index entry. */
  static int offsetBytes(int groupBytes) {
    return Integer.BYTES - Integer.numberOfLeadingZeros(groupBytes | 1) / Byte.SIZE;
  }
}
