package dev.linkmill.codec.order;

import dev.linkmill.codec.graph.Adjacency;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Clusters an undirected graph at one resolution, by the absolute Potts model: each node in turn
 * joins the cluster that is worth most to it, where a neighbour in the cluster counts 1 and any
 * other member counts minus the resolution.
 */
final class LabelPropagation {
  /** The memory that a run needs for each node, beside its result. */
  static final int BYTES_PER_NODE = 9;

  private static final int MOST_ROUNDS = 20;

  /** Propagation stops after a round in which at most one node in this many moved. */
  private static final int SETTLED = 1000;

  /** Nodes take turns at random within stretches of this length, which fit the cache. */
  private static final int STRETCH = 4096;

  private final Adjacency graph;
  private final double resolution;
  private final int[] labels;
  private final int[] sizes;

  /** Whether no neighbour has moved since the node's last turn. */
  private final boolean[] settled;

  /** For each label, how many neighbours of the current node have it. */
  private final int[] votes;

  private final IntArrayList candidates = new IntArrayList();

  private LabelPropagation(Adjacency graph, double resolution) {
    this.graph = graph;
    this.resolution = resolution;
    labels = IntStream.range(0, graph.nodeCount()).toArray();
    sizes = new int[labels.length];
    Arrays.fill(sizes, 1);
    settled = new boolean[labels.length];
    votes = new int[labels.length];
  }

  /** Returns each node's cluster, as a number below the node count. */
  static int[] labels(Adjacency graph, double resolution) {
    LabelPropagation clusters = new LabelPropagation(graph, resolution);
    Random random = new Random(Double.hashCode(resolution));
    for (int round = 0; round < MOST_ROUNDS; round++) {
      if (clusters.round(random) <= graph.nodeCount() / SETTLED) {
        break;
      }
    }
    return clusters.labels;
  }

  private int round(Random random) {
    int[] turns = Permutation.shuffled(STRETCH, random);
    int moves = 0;
    for (int stretch : Permutation.shuffled(labels.length / STRETCH + 1, random)) {
      for (int turn : turns) {
        int node = stretch * STRETCH + turn;
        if (node < labels.length && !settled[node] && move(node)) {
          moves++;
        }
      }
    }
    return moves;
  }

  private boolean move(int node) {
    settled[node] = true;
    int old = labels[node];
    sizes[old]--;
    labels[node] = bestLabel(node);
    sizes[labels[node]]++;
    if (labels[node] == old) {
      return false;
    }
    for (int link = graph.start(node); link < graph.end(node); link++) {
      settled[graph.targets()[link]] = false;
    }
    return true;
  }

  private int bestLabel(int node) {
    int[] neighbours = graph.targets();
    candidates.clear();
    for (int link = graph.start(node), end = graph.end(node); link < end; link++) {
      int label = labels[neighbours[link]];
      if (votes[label]++ == 0) {
        candidates.add(label);
      }
    }
    int best = labels[node];
    double highest = worth(best);
    for (int index = 0; index < candidates.size(); index++) {
      int label = candidates.getInt(index);
      double worth = worth(label);
      if (worth > highest) {
        highest = worth;
        best = label;
      }
      votes[label] = 0;
    }
    return best;
  }

  private double worth(int label) {
    return votes[label] - resolution * (sizes[label] - votes[label]);
  }
}
