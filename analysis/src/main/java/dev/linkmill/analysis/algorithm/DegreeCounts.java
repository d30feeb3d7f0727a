package dev.linkmill.analysis.algorithm;

import dev.linkmill.analysis.graph.AnalysisNeeds;
import dev.linkmill.analysis.graph.CompressedGraph;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.List;
import java.util.stream.IntStream;

/** How many links go into each node, and out of it. A link to itself counts as both. */
public final class DegreeCounts {
  /** The memory is for both degrees, and for the order of the results. */
  public static final AnalysisNeeds NEEDS =
      new AnalysisNeeds(Long.BYTES + 2 * Integer.BYTES, /* singleScan= */ true);

  /** Which links to count. */
  public enum Direction {
    IN,
    OUT
  }

  /** How many nodes have a degree as their in-degree, and as their out-degree. */
  public record Frequency(int degree, int in, int out) {}

  private final long[] in;
  private final int[] out;

  public DegreeCounts(CompressedGraph graph) {
    in = new long[graph.nodeCount()];
    out = new int[graph.nodeCount()];
    NodeSums.addAlongLinks(
        graph,
        (node, degree) -> {
          out[node] = degree;
          return 1;
        },
        in);
  }

  public int of(int node, Direction direction) {
    return direction == Direction.IN ? (int) in[node] : out[node];
  }

  /** Up to {@code count} nodes, the highest degree first, and equal ones in node order. */
  public int[] top(int count, Direction direction) {
    return TopNodes.nodes(out.length, count, node -> of(node, direction));
  }

  /** Every degree that occurs, ascending. */
  public List<Frequency> distribution() {
    Int2IntOpenHashMap withIn = new Int2IntOpenHashMap();
    Int2IntOpenHashMap withOut = new Int2IntOpenHashMap();
    for (int node = 0; node < out.length; node++) {
      withIn.addTo((int) in[node], 1);
      withOut.addTo(out[node], 1);
    }
    return IntStream.concat(withIn.keySet().intStream(), withOut.keySet().intStream())
        .sorted()
        .distinct()
        .mapToObj(degree -> new Frequency(degree, withIn.get(degree), withOut.get(degree)))
        .toList();
  }
}
