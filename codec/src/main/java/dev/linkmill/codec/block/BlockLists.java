package dev.linkmill.codec.block;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** The lists of one block, end to end, as far as they are known. Reused from block to block. */
public final class BlockLists {
  private static final int OVERHEAD_BYTES = 96;

  private int firstNode;
  private int nextNode;
  private int[] starts = {0};
  private int[] targets = new int[0];

  public void begin(NodeBlock block) {
    firstNode = block.firstNode();
    nextNode = firstNode;
    starts = IntArrays.grow(starts, block.nodeCount() + 1, 1);
  }

  public int firstNode() {
    return firstNode;
  }

  /** The first node whose list is not known. */
  public int nextNode() {
    return nextNode;
  }

  /** Where the list of a node up to {@link #nextNode} starts in {@link #targets}. */
  public int start(int node) {
    return starts[node - firstNode];
  }

  public int end(int node) {
    return starts[node - firstNode + 1];
  }

  public int degree(int node) {
    return end(node) - start(node);
  }

  public int linkCount() {
    return start(nextNode);
  }

  public int[] targets() {
    return targets;
  }

  /** Returns {@link #targets}, grown to at least {@code length}. */
  public int[] reserve(int length) {
    if (length > targets.length) {
      targets = IntArrays.grow(targets, length);
    }
    return targets;
  }

  /**
   * Completes the next list. It consists of the targets that the caller has written after the known
   * links, up to {@code end}.
   */
  public void endList(int end) {
    starts[++nextNode - firstNode] = end;
  }

  /** Returns the known lists in arrays of their own, with no slack. */
  BlockLists copy() {
    BlockLists copy = new BlockLists();
    copy.firstNode = firstNode;
    copy.nextNode = nextNode;
    copy.starts = Arrays.copyOf(starts, nextNode - firstNode + 1);
    copy.targets = Arrays.copyOf(targets, linkCount());
    return copy;
  }

  long heapBytes() {
    return OVERHEAD_BYTES + Integer.BYTES * ((long) starts.length + targets.length);
  }
}
