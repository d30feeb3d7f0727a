package dev.linkmill.testkit.models;

import dev.linkmill.testkit.RandomGraphs;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Each node after the first {@code degree} links to so many earlier ones, all equally likely. */
public record UniformAttachment(int nodes, int degree) implements RandomModel {
  @Override
  public String name() {
    return "Uniform attachment";
  }

  @Override
  public SampledGraph draw(SplittableRandom random) {
    int[][] lists = RandomGraphs.withoutLinks(nodes);
    double bits = 0;
    for (int node = degree; node < nodes; node++) {
      int earlier = node;
      lists[node] = Combinatorics.fill(IntStream.empty(), degree, () -> random.nextInt(earlier));
      bits += Combinatorics.subsetBits(earlier, degree);
    }
    return new SampledGraph(lists, bits);
  }
}
