package dev.linkmill.codec.full;

import dev.linkmill.codec.block.BlockSection;
import dev.linkmill.codec.block.NodeBlock;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.graph.Effort;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.reference.ReferenceShortlist;
import java.util.List;

/**
 * Writes the full format, which docs/formats/full.md specifies. The first round chooses references
 * by a rough estimate. Each later round prices them with the codebook of the round before.
 */
public final class FullWriter {
  private static final int BLOCK_LINKS = 1 << 17;
  private static final int TRIALS = 8;

  private final Adjacency graph;
  private final List<NodeBlock> blocks;
  private final FullRecordWriter records;
  private final int[] references;
  private FullCodebook codebook = FullCodebook.BLANK;
  private long price;

  private FullWriter(Adjacency graph) {
    this.graph = graph;
    blocks = NodeBlock.cut(graph, BLOCK_LINKS);
    records = new FullRecordWriter(graph);
    references = new int[graph.nodeCount()];
  }

  public static void write(Adjacency graph, Effort effort, ByteWriter output) {
    int rounds =
        switch (effort) {
          case FAST -> 1;
          case BALANCED -> 2;
          case BEST -> 3;
        };
    FullWriter writer = new FullWriter(graph);
    for (int round = 0; round < rounds; round++) {
      writer.chooseReferences(round == 0 ? 1 : TRIALS);
    }
    writer.write(output);
  }

  private void chooseReferences(int trials) {
    FullCodebook.Counter counter = new FullCodebook.Counter();
    for (NodeBlock block : blocks) {
      ReferenceShortlist shortlist =
          new ReferenceShortlist(graph, block.firstNode(), block.endNode(), trials);
      records.begin(block);
      for (int node = block.firstNode(); node < block.endNode(); node++) {
        references[node] =
            graph.degree(node) == 0 ? ReferenceShortlist.NONE : choose(node, shortlist);
        records.write(node, references[node], counter);
      }
    }
    codebook = counter.learn();
  }

  private int choose(int node, ReferenceShortlist shortlist) {
    int count = shortlist.rank(node, records.predictions(node));
    int best = shortlist.reference(0);
    long bestPrice = Long.MAX_VALUE;
    FullRecordWriter.Sink pricer = (context, value) -> price += codebook.price(context, value);
    for (int rank = 0; rank < count && count > 1; rank++) {
      price = 0;
      records.propose(node, shortlist.reference(rank), pricer);
      if (price < bestPrice) {
        bestPrice = price;
        best = shortlist.reference(rank);
      }
    }
    return best;
  }

  private void write(ByteWriter output) {
    BlockSection.write(
        graph,
        blocks,
        codebook::code,
        (block, stream) -> {
          FullRecordWriter.Sink sink = (context, value) -> codebook.write(context, value, stream);
          records.begin(block);
          for (int node = block.firstNode(); node < block.endNode(); node++) {
            records.write(node, references[node], sink);
          }
        },
        output);
  }
}
