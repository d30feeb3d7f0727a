package dev.linkmill.codec.list;

import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.huffman.HuffmanEncoder;
import dev.linkmill.codec.huffman.SymbolHistogram;

/** Turns lists and their references into steps. The same arguments always give the same steps. */
final class ListRecordWriter {
  /**
   * Takes the steps of a block in order. Only the raw bits of a value are significant, since the
   * symbol gives the rest.
   */
  interface Sink {
    void accept(int context, int symbol, int value);
  }

  private final Adjacency graph;
  private final int[] distances;
  private final EditScript edits;
  private final RecordHeaders headers = new RecordHeaders();

  /**
   * Creates a writer that codes each list against the list {@code distances[node]} nodes before it,
   * or without a reference where that distance is 0.
   */
  ListRecordWriter(Adjacency graph, int[] distances, HuffmanEncoder prices) {
    this.graph = graph;
    this.distances = distances;
    edits = new EditScript(graph, prices);
  }

  /** Counts the steps of the blocks from {@code firstNode} up to {@code endNode - 1}. */
  void count(int firstNode, int endNode, SymbolHistogram histogram) {
    Sink counter = (context, symbol, value) -> histogram.add(context, symbol);
    for (int node = firstNode; node < endNode; node += ListLayout.BLOCK_NODES) {
      writeBlock(node, counter);
    }
  }

  void writeBlock(int firstNode, Sink output) {
    int endNode = Math.min(firstNode + ListLayout.BLOCK_NODES, graph.nodeCount());
    int context = EditSteps.FIRST_CONTEXT;
    headers.startBlock(firstNode);
    for (int node = firstNode; graph.start(node) < graph.start(endNode); node++) {
      int firstEmpty = node;
      while (graph.degree(node) == 0) {
        node++;
      }
      if (node > firstEmpty) {
        int value = node - firstEmpty - 1;
        context =
            write(
                context, EditSteps.asLast(EditSteps.symbol(EditSteps.EMPTY, value)), value, output);
      }
      int distance = distances[node];
      int header = headers.symbol(node, distance);
      headers.advance(node, distance);
      edits.find(node, distance, EditSteps.contextAfter(context, header), Long.MAX_VALUE);
      context =
          write(
              context, edits.size() == 0 ? EditSteps.asLast(header) : header, distance - 1, output);
      for (int step = 0; step < edits.size(); step++) {
        context = write(context, edits.symbol(step), edits.value(step), output);
      }
    }
  }

  private static int write(int context, int symbol, int value, Sink output) {
    output.accept(context, symbol, value);
    return EditSteps.contextAfter(context, symbol);
  }
}
