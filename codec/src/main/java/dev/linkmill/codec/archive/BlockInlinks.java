package dev.linkmill.codec.archive;

import dev.linkmill.codec.block.NodeBlock;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** For each node of a block, the earlier nodes of the block that link to it. */
final class BlockInlinks {
  // The columns of a node's row: the number of links to the node, the latest link's index in the
  // entries, and that link's place among the block's links.
  private static final int COUNT = 0;
  private static final int ENTRY = 1;
  private static final int PLACE = 2;
  private static final int STRIDE = 3;

  private int firstNode;
  private int endNode;
  private int[] rows = new int[0];

  /**
   * Two ints for each link: its source, and the index of the previous entry with the same target.
   */
  private int[] entries = new int[0];

  private int size;

  void begin(NodeBlock block) {
    firstNode = block.firstNode();
    endNode = block.endNode();
    rows = IntArrays.grow(rows, block.nodeCount() * STRIDE, 0);
    Arrays.fill(rows, 0, block.nodeCount() * STRIDE, 0);
    size = 0;
  }

  /** Notes the link at {@code place} among the block's links, if it leads to a later node there. */
  void add(int source, int target, int place) {
    if (target > source && target < endNode) {
      if (size + 2 > entries.length) {
        entries = IntArrays.grow(entries, size + 2);
      }
      int row = row(target);
      entries[size] = source;
      entries[size + 1] = rows[row + ENTRY];
      rows[row + COUNT]++;
      rows[row + ENTRY] = size;
      rows[row + PLACE] = place;
      size += 2;
    }
  }

  /** Returns the number of noted links to {@code node}, or 0 for the node -1. */
  int count(int node) {
    return node < 0 ? 0 : rows[row(node) + COUNT];
  }

  /** The source of the latest link to a node that has any. */
  int latestSource(int node) {
    return entries[rows[row(node) + ENTRY]];
  }

  int latestPlace(int node) {
    return rows[row(node) + PLACE];
  }

  /**
   * Fills {@code sources} in ascending order with the latest nodes that link to {@code node}, at
   * most {@code limit} of them, and returns their number.
   */
  int gather(int node, int[] sources, int limit) {
    int count = Math.min(count(node), limit);
    int entry = rows[row(node) + ENTRY];
    for (int index = count - 1; index >= 0; index--) {
      sources[index] = entries[entry];
      entry = entries[entry + 1];
    }
    return count;
  }

  private int row(int node) {
    return (node - firstNode) * STRIDE;
  }
}
