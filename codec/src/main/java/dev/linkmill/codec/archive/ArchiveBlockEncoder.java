package dev.linkmill.codec.archive;

import dev.linkmill.codec.ans.AnsEncoder;
import dev.linkmill.codec.ans.BitCoder;
import dev.linkmill.codec.block.BitAccounting;
import dev.linkmill.codec.block.BlockLists;
import dev.linkmill.codec.block.NodeBlock;
import dev.linkmill.codec.context.TrainingSamples;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.reference.ReferenceShortlist;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Runs the lists of a block through a {@link ArchiveListCoder}, and chooses their references. */
final class ArchiveBlockEncoder {
  private final Adjacency graph;
  private final BlockLists lists = new BlockLists();
  private final ArchiveListCoder coder;
  private BitCoder.Writer writer = new BitCoder.Writer(new AnsEncoder());
  private long bestPrice;

  ArchiveBlockEncoder(Adjacency graph, ArchiveModel model) {
    this.graph = graph;
    coder = new ArchiveListCoder(model, graph.nodeCount(), lists, new BitAccounting());
  }

  /** Sends all further symbols to {@code samples} instead of the output. */
  void divert(Map<SymbolKind, TrainingSamples> samples) {
    samples.forEach((kind, kept) -> coder.channels.of(kind).divert(kept));
  }

  /**
   * Codes each list with the cheapest of its {@code trials} likeliest references, and returns the
   * references that it chose.
   */
  int[] search(NodeBlock block, int trials, AnsEncoder output) {
    int[] references = new int[block.nodeCount()];
    ReferenceShortlist shortlist =
        new ReferenceShortlist(graph, block.firstNode(), block.endNode(), trials);
    encode(block, node -> references[node - block.firstNode()] = choose(node, shortlist), output);
    return references;
  }

  /** Codes a block with the references that {@link #search} found. */
  void repeat(NodeBlock block, int[] references, AnsEncoder output) {
    encode(block, node -> references[node - block.firstNode()], output);
  }

  private void encode(NodeBlock block, IntUnaryOperator references, AnsEncoder output) {
    writer = new BitCoder.Writer(output);
    lists.begin(block);
    coder.begin(block, writer);
    for (int node = block.firstNode(); node < block.endNode(); node++) {
      if (coder.atLongRun()) {
        coder.codeRun(emptyLists(node, block.endNode()));
      }
      if (!coder.skip()) {
        coder.toEncode.set(graph.targets(), graph.start(node), graph.end(node));
        coder.code(graph.degree(node) == 0 ? -1 : references.applyAsInt(node), () -> false);
        coder.finish();
      }
    }
  }

  private int emptyLists(int firstNode, int endNode) {
    int node = firstNode;
    while (node < endNode && graph.degree(node) == 0) {
      node++;
    }
    return node - firstNode;
  }

  private int choose(int node, ReferenceShortlist shortlist) {
    int count = shortlist.rank(node, coder.heads.predictions());
    int best = shortlist.reference(0);
    bestPrice = Long.MAX_VALUE;
    for (int rank = 0; rank < count && count > 1; rank++) {
      writer.beginTrial();
      coder.code(shortlist.reference(rank), () -> writer.price() >= bestPrice);
      if (writer.price() < bestPrice) {
        bestPrice = writer.price();
        best = shortlist.reference(rank);
      }
      writer.endTrial();
    }
    return best;
  }
}
