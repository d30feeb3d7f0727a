package dev.linkmill.testkit.models;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Erdős and Rényi's G(n, m): all graphs with so many edges are equally likely. */
public record FixedEdges(int nodes, int edges) implements RandomModel {
  @Override
  public String name() {
    return "G(n, m)";
  }

  @Override
  public SampledGraph draw(SplittableRandom random) {
    long pairs = (long) nodes * (nodes - 1) / 2;
    long[] chosen = random.longs(0, pairs).distinct().limit(edges).sorted().toArray();
    int[][] lists = new int[nodes][];
    for (int node = 0, next = 0; node < nodes; node++) {
      long firstPair = (long) node * (node - 1) / 2;
      IntStream.Builder list = IntStream.builder();
      while (next < edges && chosen[next] < firstPair + node) {
        list.add((int) (chosen[next++] - firstPair));
      }
      lists[node] = list.build().toArray();
    }
    return new SampledGraph(lists, Combinatorics.subsetBits(pairs, edges));
  }
}
