package dev.linkmill.testkit.models;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The stochastic block model, whose communities are equal ranges of nodes. With one community it is
 * Gilbert's G(n, p).
 *
 * @param inside the chance of an edge within a community, above 0 and below 1
 * @param between the same for two communities
 */
public record BlockModel(int nodes, int communities, double inside, double between)
    implements RandomModel {
  @Override
  public String name() {
    return communities == 1 ? "G(n, p)" : "Stochastic blocks";
  }

  @Override
  public SampledGraph draw(SplittableRandom random) {
    int size = (nodes + communities - 1) / communities;
    int[][] lists = new int[nodes][];
    double bits = 0;
    for (int node = 0; node < nodes; node++) {
      int community = node / size * size;
      IntStream.Builder list = IntStream.builder();
      bits += link(0, community, between, random, list);
      bits += link(community, node, inside, random, list);
      lists[node] = list.build().toArray();
    }
    return new SampledGraph(lists, bits);
  }

  /** Links to each node of a range by chance, and returns the bits of the outcome. */
  private static double link(
      int first, int end, double chance, SplittableRandom random, IntStream.Builder list) {
    int links = 0;
    for (long next = first + gap(chance, random); next < end; next += 1 + gap(chance, random)) {
      list.add((int) next);
      links++;
    }
    return -links * Combinatorics.log2(chance)
        - (end - first - links) * Combinatorics.log2(1 - chance);
  }

  /** The failures before a success. */
  private static long gap(double chance, SplittableRandom random) {
    return (long) (Math.log(1 - random.nextDouble()) / Math.log1p(-chance));
  }
}
