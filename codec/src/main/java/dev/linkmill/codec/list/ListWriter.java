package dev.linkmill.codec.list;

import dev.linkmill.LinkmillException;
import dev.linkmill.codec.bits.BitWriter;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.graph.Effort;
import dev.linkmill.codec.huffman.HuffmanEncoder;
import dev.linkmill.codec.huffman.SymbolHistogram;
import dev.linkmill.codec.io.ByteWriter;

/** Writes the list format, which docs/formats/list.md specifies. */
public final class ListWriter {
  private ListWriter() {}

  public static void write(Adjacency graph, Effort effort, ByteWriter output) {
    if (graph.nodeCount() > ListLayout.MAX_NODES) {
      throw new LinkmillException(
          "the list format holds at most "
              + ListLayout.MAX_NODES
              + " nodes, not "
              + graph.nodeCount());
    }
    write(graph, ReferenceChooser.choose(graph, ReferenceSearchPlan.of(effort)), output);
  }

  /**
   * Goes through the records twice, to count and to write, so that it need not hold their steps.
   */
  static void write(Adjacency graph, ListRecordWriter records, ByteWriter output) {
    SymbolHistogram steps = new SymbolHistogram(EditSteps.FAMILIES);
    records.count(0, graph.nodeCount(), steps);
    HuffmanEncoder codes = new HuffmanEncoder(steps);
    ByteWriter body = new ByteWriter();
    BitWriter bits = new BitWriter(body);
    codes.writeCodes(bits);
    bits.flush();
    int codeBytes = body.size();
    ListGroupWriter groups = new ListGroupWriter(records, codes);
    int[] groupEnds = new int[ListLayout.groupCount(graph.nodeCount())];
    for (int group = 0; group < groupEnds.length; group++) {
      groups.write(group, ListLayout.blockCount(graph.nodeCount(), group), body);
      groupEnds[group] = body.size() - codeBytes;
    }
    int groupBytes = body.size() - codeBytes;
    for (int end : groupEnds) {
      bits.write(end, ListLayout.offsetBytes(groupBytes) * Byte.SIZE);
    }
    bits.flush();

    output.writeVarLong(graph.nodeCount());
    output.writeVarLong(graph.linkCount());
    output.writeVarLong(longestList(graph));
    output.writeVarLong(codeBytes);
    output.writeVarLong(groupBytes);
    output.writeBytes(body.array(), 0, body.size());
  }

  private static int longestList(Adjacency graph) {
    int longest = 0;
    for (int node = 0; node < graph.nodeCount(); node++) {
      longest = Math.max(longest, graph.degree(node));
    }
    return longest;
  }
}
