package dev.linkmill.testkit.models;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Barabási and Albert's model. Each node links to {@code degree} earlier ones, drawn one after
 * another without repeats, each with a chance in proportion to its edges.
 */
public record PreferentialAttachment(int nodes, int degree) implements RandomModel {
  @Override
  public String name() {
    return "Preferential attachment";
  }

  @Override
  public SampledGraph draw(SplittableRandom random) {
    int[][] lists = new int[nodes][];
    int[] edges = new int[nodes];
    // Holds each node once for each of its edges.
    int[] ends = new int[2 * nodes * degree];
    int endCount = 0;
    double bits = 0;
    for (int node = 0; node < nodes; node++) {
      if (node <= degree) {
        lists[node] = IntStream.range(0, node).toArray();
      } else {
        int total = endCount;
        lists[node] =
            Combinatorics.fill(IntStream.empty(), degree, () -> ends[random.nextInt(total)]);
        bits -= Combinatorics.log2(chance(lists[node], edges, total));
      }
      for (int target : lists[node]) {
        ends[endCount++] = node;
        ends[endCount++] = target;
        edges[node]++;
        edges[target]++;
      }
    }
    return new SampledGraph(lists, bits);
  }

  /** A list does not show the order of its draws, so this sums over all orders, by subsets. */
  private static double chance(int[] list, int[] edges, int total) {
    double[] drawnFirst = new double[1 << list.length];
    int[] weights = new int[drawnFirst.length];
    drawnFirst[0] = 1;
    for (int subset = 1; subset < drawnFirst.length; subset++) {
      for (int rest = subset; rest != 0; rest &= rest - 1) {
        int before = subset - Integer.lowestOneBit(rest);
        int weight = edges[list[Integer.numberOfTrailingZeros(rest)]];
        weights[subset] = weights[before] + weight;
        drawnFirst[subset] += drawnFirst[before] * weight / (total - weights[before]);
      }
    }
    return drawnFirst[drawnFirst.length - 1];
  }
}
