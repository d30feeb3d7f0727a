package dev.linkmill.analysis.pack;

import dev.linkmill.codec.LinkFormat;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.order.NodeOrdering;
import dev.linkmill.codec.order.Permutation;
import dev.linkmill.codec.packed.PackedGraph;
import dev.linkmill.connectors.export.tsv.TsvWriter;
import dev.linkmill.store.storage.Storage;
import dev.linkmill.store.table.IdList;
import dev.linkmill.store.table.ListRole;
import dev.linkmill.store.table.RecordTable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** What a packed file holds, in memory. */
public final class NumberedGraph {
  /**
   * A graph with new ids.
   *
   * @param permutation writes the old id of each node, one a line
   */
  public record Ordered(NumberedGraph graph, Storage.Content permutation) {}

  private final long[] ids;
  private final Adjacency links;
  private final long declaredNodes;

  /** Takes the same ids, links and declared node count as {@link PackedGraph#write}. */
  NumberedGraph(long[] ids, Adjacency links, long declaredNodes) {
    this.ids = ids;
    this.links = links;
    this.declaredNodes = declaredNodes;
  }

  /** The graph of a fully merged table of ids. */
  public static NumberedGraph of(RecordTable table, long declaredNodes) {
    IdList ids = (IdList) table.dictionary();
    return new NumberedGraph(
        Arrays.copyOf(ids.ids(), ids.size()), table.adjacency(ListRole.LINKS), declaredNodes);
  }

  /** Returns the number of nodes, including those that are only declared. */
  public long nodeCount() {
    long undeclared = LongStream.of(ids).filter(id -> id >= declaredNodes).count();
    return Math.min(declaredNodes, Long.MAX_VALUE - undeclared) + undeclared;
  }

  public int linkCount() {
    return links.linkCount();
  }

  public void write(LinkFormat format, OutputStream output) throws IOException {
    PackedGraph.write(ids, links, declaredNodes, format, output);
  }

  /** Numbers the nodes from 0. Those that are only declared come last, in their old order. */
  public Ordered order(NodeOrdering ordering) {
    Permutation permutation = ordering.of(links);
    NumberedGraph ordered =
        new NumberedGraph(
            LongStream.range(0, ids.length).toArray(), permutation.apply(links), nodeCount());
    return new Ordered(ordered, oldIds(ids, declaredNodes, permutation));
  }

  long[] ids() {
    return ids;
  }

  Adjacency links() {
    return links;
  }

  /**
   * Returns what writes the old ids. It is static so that it does not keep the old links from being
   * collected.
   */
  private static Storage.Content oldIds(long[] ids, long declaredNodes, Permutation permutation) {
    return output -> {
      TsvWriter lines = new TsvWriter(output);
      lines.write(IntStream.range(0, ids.length).mapToLong(node -> ids[permutation.oldNode(node)]));
      lines.write(
          LongStream.range(0, declaredNodes).filter(id -> Arrays.binarySearch(ids, id) < 0));
    };
  }
}
