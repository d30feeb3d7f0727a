package dev.linkmill.codec.archive;

import dev.linkmill.codec.block.BlockLists;
import dev.linkmill.codec.block.NodeBlock;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * What the writer and the reader both know from the finished lists of a block. The history changes
 * only when a list is finished, so a writer can try several ways to code a list. The node -1 stands
 * for no node, and every fact about it is -1.
 */
final class BlockHistory {
  private static final int DEGREE = 0;
  private static final int HEAD = 1;
  private static final int DISTANCE = 2;
  private static final int RELATION = 3;
  private static final int DROPPED = 4;
  private static final int GUESSED = 5;
  private static final int RESIDUALS = 6;
  private static final int COPIES = 7;
  private static final int STRIDE = 8;

  final int nodeCount;
  final BlockLists lists;
  final TargetHistory targets = new TargetHistory();
  final BlockInlinks backlinks = new BlockInlinks();
  final RecentResiduals landmarks = new RecentResiduals();
  int firstNode;
  int endNode;

  /** The {@link LinkHistory} of each link in {@link #lists}. */
  byte[] linkHistory = new byte[0];

  /** A row for the node -1, then one for each node. */
  private int[] rows = new int[0];

  /** The nodes that have links. */
  private int[] sources = new int[0];

  private int sourceCount;

  BlockHistory(int nodeCount, BlockLists lists) {
    this.nodeCount = nodeCount;
    this.lists = lists;
  }

  void begin(NodeBlock block) {
    firstNode = block.firstNode();
    endNode = block.endNode();
    targets.begin(block.linkCount());
    backlinks.begin(block);
    landmarks.clear();
    sources = IntArrays.grow(sources, block.nodeCount(), 0);
    sourceCount = 0;
    int length = (block.nodeCount() + 1) * STRIDE;
    rows = IntArrays.grow(rows, length, 0);
    Arrays.fill(rows, 0, STRIDE, -1);
    Arrays.fill(rows, STRIDE, length, 0);
  }

  int sourceCount() {
    return sourceCount;
  }

  /**
   * Returns the node that lies {@code steps} back among those that have links, where 1 is the
   * latest, or -1 if there are too few.
   */
  int source(int steps) {
    return steps <= sourceCount ? sources[sourceCount - steps] : -1;
  }

  /** The inverse of {@link #source}. */
  int stepsTo(int node) {
    return sourceCount - Arrays.binarySearch(sources, 0, sourceCount, node);
  }

  int degree(int node) {
    return rows[row(node) + DEGREE];
  }

  int head(int node) {
    return rows[row(node) + HEAD];
  }

  /** How far back the node's reference is, or 0. */
  int distance(int node) {
    return rows[row(node) + DISTANCE];
  }

  int relation(int node) {
    return rows[row(node) + RELATION];
  }

  int dropped(int node) {
    return rows[row(node) + DROPPED];
  }

  int guessed(int node) {
    return rows[row(node) + GUESSED];
  }

  int residuals(int node) {
    return rows[row(node) + RESIDUALS];
  }

  /** How many lists have had this one as their reference. */
  int copies(int node) {
    return rows[row(node) + COPIES];
  }

  /**
   * Makes room for links and their histories up to {@code end}, and returns the block's targets.
   */
  int[] reserve(int end) {
    if (end > linkHistory.length) {
      linkHistory = ByteArrays.grow(linkHistory, end);
    }
    return lists.reserve(end);
  }

  void finishEmpty() {
    lists.endList(lists.linkCount());
  }

  void finish(PartialList partial) {
    int node = partial.node;
    int start = lists.linkCount();
    int row = row(node);
    rows[row + DEGREE] = partial.end - start;
    rows[row + HEAD] = partial.head;
    rows[row + RELATION] = partial.relation;
    rows[row + DROPPED] = partial.dropped;
    rows[row + GUESSED] = partial.guessed;
    rows[row + RESIDUALS] = partial.residuals;
    if (partial.reference >= 0) {
      rows[row + DISTANCE] = node - partial.reference;
      rows[row(partial.reference) + COPIES]++;
    }
    if (partial.landmarkCount > 0) {
      noteLandmarks(partial);
    }
    noteLinks(node, start, partial.end);
    sources[sourceCount++] = node;
    lists.endList(partial.end);
  }

  private void noteLandmarks(PartialList partial) {
    for (int index = 0; index < partial.landmarkCount; index++) {
      landmarks.remove(partial.replaced[index]);
    }
    for (int index = 0; index < partial.landmarkCount; index++) {
      landmarks.add(partial.landmarks[index]);
    }
  }

  /**
   * Notes a list's links in the tables of targets and backlinks. Old links are left out: one more
   * copy of an old link says little, and most links are such copies.
   */
  private void noteLinks(int node, int start, int end) {
    int[] links = lists.targets();
    for (int link = start; link < end; link++) {
      if (LinkHistory.age(linkHistory[link]) < LinkHistory.OLD_AGE) {
        targets.use(links[link], node, link + 1 < end ? links[link + 1] : -1);
        backlinks.add(node, links[link], link);
      }
    }
  }

  private int row(int node) {
    return Math.max(0, node - firstNode + 1) * STRIDE;
  }
}
