package dev.linkmill.testkit.models;

import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Each new node picks an earlier one as its parent, takes the place just behind it, links to it,
 * and copies all but one of its links. The first {@code degree + 1} nodes link to each other.
 */
public record SimplifiedCopy(int nodes, int degree, Numbering numbering) implements RandomModel {
  /** What a node's number is. The entropy depends on it. */
  public enum Numbering {
    /** When it came. This is the thesis's log n! + n log d. */
    ARRIVAL,
    /** Its place at the end. That hides most of the history, and leaves a constant a link. */
    POSITION
  }

  @Override
  public String name() {
    return "Simplified copying, by " + numbering.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public SampledGraph draw(SplittableRandom random) {
    int[][] lists = Combinatorics.startWithClique(nodes, degree);
    int[] parents = new int[nodes];
    double historyBits = 0;
    for (int node = degree + 1; node < nodes; node++) {
      parents[node] = random.nextInt(node);
      lists[node] = lists[parents[node]].clone();
      lists[node][random.nextInt(degree)] = parents[node];
      Arrays.sort(lists[node]);
      historyBits += Combinatorics.log2((double) node * degree);
    }
    return numbering == Numbering.ARRIVAL
        ? byArrival(lists, parents, historyBits)
        : byPosition(lists, parents, historyBits);
  }

  /**
   * A parent is the highest target, unless it is one of the first nodes. Then any of the targets
   * could have been the parent.
   */
  private SampledGraph byArrival(int[][] lists, int[] parents, double historyBits) {
    long ambiguous =
        Arrays.stream(parents, degree + 1, nodes).filter(node -> node <= degree).count();
    return new SampledGraph(lists, historyBits - ambiguous * Combinatorics.log2(degree));
  }

  /**
   * The graph gives the ordered forest of parents. The histories that lead to it are the orders in
   * which a node follows its parent and its elder siblings, which the hook length formula counts.
   */
  private SampledGraph byPosition(int[][] lists, int[] parents, double historyBits) {
    int[] sizes = new int[nodes];
    Arrays.fill(sizes, 1);
    int[] behindParent = new int[nodes];
    double orderBits = 0;
    for (int node = nodes - 1; node > degree; node--) {
      // So far the parent's size counts itself and the younger siblings, which lie in between.
      behindParent[node] = sizes[parents[node]];
      sizes[parents[node]] += sizes[node];
      orderBits += Combinatorics.log2((double) (node - degree) / (sizes[parents[node]] - 1));
    }
    int[] positions = new int[nodes];
    for (int node = 1; node < nodes; node++) {
      positions[node] =
          node <= degree
              ? positions[node - 1] + sizes[node - 1]
              : positions[parents[node]] + behindParent[node];
    }
    int[][] placed = new int[nodes][];
    for (int node = 0; node < nodes; node++) {
      placed[positions[node]] =
          IntStream.of(lists[node]).map(target -> positions[target]).sorted().toArray();
    }
    return new SampledGraph(placed, historyBits - orderBits);
  }
}
