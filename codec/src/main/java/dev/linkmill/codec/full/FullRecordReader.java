package dev.linkmill.codec.full;

import dev.linkmill.codec.ans.AnsDecoder;
import dev.linkmill.codec.block.BitAccounting;
import dev.linkmill.codec.block.BlockLists;
import dev.linkmill.codec.block.LinkBlockDecoder;
import dev.linkmill.codec.block.NodeBlock;
import dev.linkmill.codec.reference.ReferenceShortlist;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Decodes the records of a block. A residual is given by its rank among the nodes that were not
 * copied, so the two kinds of link cannot collide.
 */
final class FullRecordReader implements LinkBlockDecoder {
  private final FullCodebook codebook;
  private final int nodeCount;
  private final BlockLists lists;
  private final BitAccounting accounting;
  private final FullContexts contexts = new FullContexts();

  /** Set by {@link #begin}, which comes before any list. */
  @SuppressWarnings("NullAway.Init")
  private AnsDecoder input;

  private int blockLinks;
  private int[] copies = new int[0];
  private int kept;
  private int first;

  FullRecordReader(
      FullCodebook codebook, int nodeCount, BlockLists lists, BitAccounting accounting) {
    this.codebook = codebook;
    this.nodeCount = nodeCount;
    this.lists = lists;
    this.accounting = accounting;
  }

  @Override
  public void begin(NodeBlock block, AnsDecoder newInput) {
    input = newInput;
    blockLinks = block.linkCount();
    contexts.begin(block);
  }

  @Override
  public void decodeList() {
    int node = lists.nextNode();
    int head = codebook.read(contexts.head(), input);
    accounting.charge("references");
    if (head == FullContexts.EMPTY) {
      contexts.finishEmpty();
      lists.endList(lists.linkCount());
      return;
    }
    int reference = head == FullContexts.ALONE ? ReferenceShortlist.NONE : reference(node, head);
    int shape = contexts.shape(reference);
    int degree = head == FullContexts.ALONE ? 0 : lists.degree(reference);
    int cutCount = 0;
    kept = 0;
    if (head != FullContexts.ALONE) {
      cutCount = read(FullContexts.cutCount(head, shape, degree), degree);
      readCopies(reference, cutCount);
      accounting.charge("copy blocks");
    }
    int runCount = codebook.read(FullContexts.runCount(head, shape, degree - kept), input);
    readLinks(node, FullContexts.first(head, shape, runCount), runCount);
    accounting.charge("residuals");
    contexts.finish(node, head, cutCount, runCount, first);
  }

  private int reference(int node, int head) {
    int reference =
        switch (head) {
          case FullContexts.PREVIOUS -> contexts.previous();
          case FullContexts.ECHO -> contexts.echo(node);
          default -> node - (head - FullContexts.DISTANT + FullContexts.MIN_DISTANCE);
        };
    if (reference < lists.firstNode() || lists.degree(reference) == 0) {
      throw input.corrupt("node " + node + " refers to no list of its block");
    }
    return reference;
  }

  private void readCopies(int reference, int cutCount) {
    int from = lists.start(reference);
    int left = lists.degree(reference);
    copies = IntArrays.grow(copies, left, 0);
    for (int index = 0; index <= cutCount; index++) {
      int least = Math.min(index, 1);
      int length =
          index == cutCount
              ? left
              : least + read(FullContexts.cut(index, cutCount - index, left), left - least);
      if (index % 2 == 0) {
        System.arraycopy(lists.targets(), from, copies, kept, length);
        kept += length;
      }
      from += length;
      left -= length;
    }
  }

  private void readLinks(int node, int firstContext, int runCount) {
    int link = lists.linkCount();
    int room = blockLinks - link - kept;
    if (room < 0) {
      throw input.corrupt("node " + node + " has more links than are left in its block");
    }
    int rankCount = nodeCount - kept;
    int nodeRank = runCount == 0 ? node : node - copiesBelow(node);
    int copied = 0;
    first = 0;
    for (int index = 0, gap = 0, run = 0, rank = 0; index < runCount; index++) {
      if (index == 0) {
        first = read(firstContext, rankCount - 1);
        gap = first;
        rank = OutwardRanks.unfold(first, nodeRank, rankCount);
      } else {
        gap = read(FullContexts.gap(gap, nodeRank - rank, runCount - index), rankCount - rank - 2);
        rank += gap + 1;
      }
      run = read(FullContexts.run(gap, run, index), Math.min(room, rankCount - rank) - 1);
      room -= run + 1;
      int[] links = lists.reserve(blockLinks - room);
      for (int end = rank + run + 1; rank < end; rank++) {
        while (copied < kept && copies[copied] <= rank + copied) {
          links[link++] = copies[copied++];
        }
        links[link++] = rank + copied;
      }
    }
    int end = blockLinks - room;
    System.arraycopy(copies, copied, lists.reserve(end), link, kept - copied);
    lists.endList(end);
  }

  private int copiesBelow(int node) {
    int count = 0;
    while (count < kept && copies[count] < node) {
      count++;
    }
    return count;
  }

  private int read(int context, int maximum) {
    int value = codebook.read(context, input);
    if (value > maximum) {
      throw tooLarge(value, maximum);
    }
    return value;
  }

  private RuntimeException tooLarge(int value, int maximum) {
    return input.corrupt(
        "node " + lists.nextNode() + " has " + value + " where at most " + maximum + " fits");
  }
}
