package dev.linkmill.codec.archive;

import dev.linkmill.codec.block.BlockLists;
import dev.linkmill.codec.block.NodeBlock;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * All that writer and reader both know from the finished lists of a block. Only finishing a list
 * changes it, so a writer can try several ways to code one. Of the node -1, every fact is -1.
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
  byte[] traits = new byte[0];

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

  /** The {@code steps}th latest node that has links, or -1. */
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

  /** Makes room for links and traits up to {@code end}, and returns the block's targets. */
  int[] reserve(int end) {
    if (end > traits.length) {
      traits = ByteArrays.grow(traits, end);
    }
    return lists.reserve(end);
  }

  void finishEmpty() {
    lists.endList(lists.linkCount());
  }

  void finish(PartialList draft) {
    int node = draft.node;
    int start = lists.linkCount();
    int row = row(node);
    rows[row + DEGREE] = draft.end - start;
    rows[row + HEAD] = draft.head;
    rows[row + RELATION] = draft.relation;
    rows[row + DROPPED] = draft.dropped;
    rows[row + GUESSED] = draft.guessed;
    rows[row + RESIDUALS] = draft.residuals;
    if (draft.reference >= 0) {
      rows[row + DISTANCE] = node - draft.reference;
      rows[row(draft.reference) + COPIES]++;
    }
    if (draft.landmarkCount > 0) {
      noteLandmarks(draft);
    }
    noteLinks(node, start, draft.end);
    sources[sourceCount++] = node;
    lists.endList(draft.end);
  }

  private void noteLandmarks(PartialList draft) {
    for (int index = 0; index < draft.landmarkCount; index++) {
      landmarks.remove(draft.replaced[index]);
    }
    for (int index = 0; index < draft.landmarkCount; index++) {
      landmarks.add(draft.landmarks[index]);
    }
  }

  /** One more copy of an old link says little, and most links are such copies. */
  private void noteLinks(int node, int start, int end) {
    int[] links = lists.targets();
    for (int link = start; link < end; link++) {
      if (LinkHistory.age(traits[link]) < LinkHistory.OLD_AGE) {
        targets.use(links[link], node, link + 1 < end ? links[link + 1] : -1);
        backlinks.add(node, links[link], link);
      }
    }
  }

  private int row(int node) {
    return Math.max(0, node - firstNode + 1) * STRIDE;
  }
}
