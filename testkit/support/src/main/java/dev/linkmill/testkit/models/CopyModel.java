package dev.linkmill.testkit.models;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Each node picks an earlier one, keeps each of its links with the chance {@code copying}, and
 * fills its list up with other earlier nodes, all equally likely.
 *
 * <p>A graph does not show which node was picked or which links were kept, so the chance of a list
 * is the sum over all ways to get it.
 */
public record CopyModel(int nodes, int degree, double copying) implements RandomModel {
  @Override
  public String name() {
    return "Copying";
  }

  @Override
  public SampledGraph draw(SplittableRandom random) {
    int[][] lists = Combinatorics.startWithClique(nodes, degree);
    for (int node = degree + 1; node < nodes; node++) {
      int earlier = node;
      IntStream kept =
          IntStream.of(lists[random.nextInt(earlier)])
              .filter(link -> random.nextDouble() < copying);
      lists[node] = Combinatorics.fill(kept, degree, () -> random.nextInt(earlier));
    }
    return new SampledGraph(lists, bits(lists));
  }

  private double bits(int[][] lists) {
    List<List<Integer>> sources =
        Stream.<List<Integer>>generate(ArrayList::new).limit(nodes).toList();
    int[] overlaps = new int[nodes];
    double bits = 0;
    for (int node = 0; node < nodes; node++) {
      if (node > degree) {
        int[] withOverlap = new int[degree + 1];
        withOverlap[0] = node;
        for (int target : lists[node]) {
          for (int source : sources.get(target)) {
            withOverlap[overlaps[source]]--;
            withOverlap[++overlaps[source]]++;
          }
        }
        for (int target : lists[node]) {
          sources.get(target).forEach(source -> overlaps[source] = 0);
        }
        bits -= Combinatorics.log2(chance(node, withOverlap));
      }
      for (int target : lists[node]) {
        sources.get(target).add(node);
      }
    }
    return bits;
  }

  /** The chance of a list, given how many earlier lists share each number of links with it. */
  private double chance(int earlier, int[] withOverlap) {
    double chance = 0;
    for (int kept = 0; kept <= degree; kept++) {
      double ways = 0;
      for (int overlap = kept; overlap <= degree; overlap++) {
        if (withOverlap[overlap] > 0) {
          ways += withOverlap[overlap] * Math.pow(2, Combinatorics.subsetBits(overlap, kept));
        }
      }
      chance +=
          ways
              * Math.pow(copying, kept)
              * Math.pow(1 - copying, degree - kept)
              / Math.pow(2, Combinatorics.subsetBits(earlier - kept, degree - kept));
    }
    return chance / earlier;
  }
}
