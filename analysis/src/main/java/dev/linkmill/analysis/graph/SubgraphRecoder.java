package dev.linkmill.analysis.graph;

import dev.linkmill.store.table.RankedBits;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;

/**
 * Codes subgraphs anew in the list format, so that each node has all of its links in one subgraph.
 */
final class SubgraphRecoder {
  /** A link is held as a pair of nodes. */
  static final int LINK_BYTES = Long.BYTES;

  private SubgraphRecoder() {}

  /** Recodes subgraphs, which may overlap and may repeat each other's links. */
  static List<Subgraph> recode(List<Subgraph> subgraphs, int nodeCount, long sliceBytes) {
    IntArrayList cuts = cut(subgraphs, nodeCount, sliceBytes / LINK_BYTES);
    return ParallelTasks.map(
        cuts.size() - 1,
        slice -> encode(collect(subgraphs, cuts.getInt(slice), cuts.getInt(slice + 1)), nodeCount));
  }

  /**
   * Returns the bounds of ranges of nodes. Each range has at least one link, and about {@code
   * sliceLinks}.
   */
  private static IntArrayList cut(List<Subgraph> subgraphs, int nodeCount, long sliceLinks) {
    AtomicIntegerArray degrees = new AtomicIntegerArray(nodeCount);
    Subgraph.scan(
        subgraphs, () -> (node, targets, offset, degree) -> degrees.addAndGet(node, degree));
    IntArrayList cuts = IntArrayList.of(0);
    long links = 0;
    for (int node = 0; node < nodeCount; node++) {
      links += degrees.get(node);
      if (links >= sliceLinks || (links > 0 && node == nodeCount - 1)) {
        cuts.add(node + 1);
        links = 0;
      }
    }
    return cuts;
  }

  /** The distinct links from a range of nodes, ascending, each with its source in the high half. */
  private static LongArrayList collect(List<Subgraph> subgraphs, int firstNode, int endNode) {
    LongArrayList links = new LongArrayList();
    for (Subgraph subgraph : subgraphs) {
      subgraph.visit(
          Math.max(subgraph.first(), subgraph.nodes().ceiling(firstNode)),
          Math.min(subgraph.end(), subgraph.nodes().ceiling(endNode)),
          (node, targets, offset, degree) -> {
            for (int index = offset; index < offset + degree; index++) {
              links.add((long) node << Integer.SIZE | targets[index]);
            }
          });
    }
    long[] sorted = links.elements();
    Arrays.sort(sorted, 0, links.size());
    int distinct = 1;
    for (int index = 1; index < links.size(); index++) {
      if (sorted[index] != sorted[distinct - 1]) {
        sorted[distinct++] = sorted[index];
      }
    }
    links.size(distinct);
    return links;
  }

  private static Subgraph encode(LongArrayList links, int nodeCount) {
    int[] sources = new int[links.size()];
    int[] targets = new int[links.size()];
    Arrays.setAll(sources, link -> (int) (links.getLong(link) >>> Integer.SIZE));
    Arrays.setAll(targets, link -> (int) links.getLong(link));
    int[] nodes =
        RankedBits.rank(nodeCount, List.of(IntArrayList.wrap(sources), IntArrayList.wrap(targets)));
    return Subgraph.Unmapped.encode(sources, targets, nodes.length)
        .map(IntStream.of(nodes).asLongStream().toArray());
  }
}
