package dev.linkmill.codec.block;

import dev.linkmill.codec.graph.Adjacency;
import java.util.ArrayList;
import java.util.List;

/** The nodes from {@code firstNode} up to {@code endNode - 1}, whose lists decode on their own. */
public record NodeBlock(int firstNode, int endNode, int linkCount) {
  static final int MAX_NODES = 1 << 16;

  /** A block ends with the list that takes it to this many links, if not before. */
  static final int MAX_LINKS = 1 << 22;

  /** Long lists too need some others to copy from. */
  private static final int MIN_NODES = 64;

  /** Cuts a graph into blocks of about {@code wantedLinks} links. */
  public static List<NodeBlock> cut(Adjacency graph, int wantedLinks) {
    List<NodeBlock> blocks = new ArrayList<>();
    for (int first = 0, node = 0; node < graph.nodeCount(); node++) {
      int links = graph.end(node) - graph.start(first);
      int nodes = node + 1 - first;
      if (links >= (nodes < MIN_NODES ? MAX_LINKS : wantedLinks)
          || nodes == MAX_NODES
          || node + 1 == graph.nodeCount()) {
        blocks.add(new NodeBlock(first, node + 1, links));
        first = node + 1;
      }
    }
    return blocks;
  }

  /** Picks blocks from all over a graph, with about {@code wanted} links in all. */
  public static List<NodeBlock> sample(List<NodeBlock> blocks, int wanted) {
    long total = blocks.stream().mapToLong(NodeBlock::weight).sum();
    List<NodeBlock> sample = new ArrayList<>();
    long passed = 0;
    long taken = 0;
    for (NodeBlock block : blocks) {
      passed += block.weight();
      if (taken < (double) wanted * passed / total || wanted >= total) {
        taken += block.weight();
        sample.add(block);
      }
    }
    return sample;
  }

  public int nodeCount() {
    return endNode - firstNode;
  }

  /** Empty lists are cheap to code, so a node counts for far less than a link. */
  private long weight() {
    return linkCount + 1L + nodeCount() / 16;
  }
}
