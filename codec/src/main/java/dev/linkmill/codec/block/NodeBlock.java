package dev.linkmill.codec.block;

import dev.linkmill.codec.graph.Adjacency;
import java.util.ArrayList;
import java.util.List;

/** The nodes from {@code firstNode} up to {@code endNode - 1}, whose lists decode on their own. */
public record NodeBlock(int firstNode, int endNode, int linkCount) {
  static final int MAX_NODES = 1 << 16;

  /** A block ends with the list that takes it to this many links, if not before. */
  static final int MAX_LINKS = 1 << 22;

  /**
   * The fewest nodes in a block, unless it reaches {@link #MAX_LINKS} or the end of the graph. Even
   * long lists need some other lists to copy from.
   */
  private static final int MIN_NODES = 64;

  private static final int NODES_PER_LINK_OF_WORK = 16;

  /** Cuts a graph into blocks of about {@code linksPerBlock} links. */
  public static List<NodeBlock> cut(Adjacency graph, int linksPerBlock) {
    return new NodeBlock(0, graph.nodeCount(), graph.linkCount()).split(graph, linksPerBlock);
  }

  /** Cuts this block of a graph into blocks of about {@code linksPerBlock} links. */
  public List<NodeBlock> split(Adjacency graph, int linksPerBlock) {
    List<NodeBlock> blocks = new ArrayList<>();
    for (int first = firstNode, node = firstNode; node < endNode; node++) {
      int links = graph.end(node) - graph.start(first);
      int nodes = node + 1 - first;
      if (links >= (nodes < MIN_NODES ? MAX_LINKS : linksPerBlock)
          || nodes == MAX_NODES
          || node + 1 == endNode) {
        blocks.add(new NodeBlock(first, node + 1, links));
        first = node + 1;
      }
    }
    return blocks;
  }

  /** Picks blocks from all over a graph, with about {@code sampleLinks} links in all. */
  public static List<NodeBlock> sample(List<NodeBlock> blocks, int sampleLinks) {
    long total = blocks.stream().mapToLong(NodeBlock::codingWork).sum();
    List<NodeBlock> sample = new ArrayList<>();
    long passed = 0;
    long taken = 0;
    for (NodeBlock block : blocks) {
      passed += block.codingWork();
      if (taken < (double) sampleLinks * passed / total || sampleLinks >= total) {
        taken += block.codingWork();
        sample.add(block);
      }
    }
    return sample;
  }

  public int nodeCount() {
    return endNode - firstNode;
  }

  /**
   * Estimates the work of coding this block, in links. Empty lists are cheap to code, so a node
   * counts for far less than a link.
   */
  private long codingWork() {
    return linkCount + 1L + nodeCount() / NODES_PER_LINK_OF_WORK;
  }
}
