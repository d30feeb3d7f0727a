package dev.linkmill.codec.order;

import dev.linkmill.codec.graph.Adjacency;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** A renumbering of the nodes 0 to {@code size() - 1}. */
public final class Permutation {
  private final int[] oldNodes;
  private final int[] newNodes;

  /** Takes over an array that holds every node once, in the new order. */
  Permutation(int[] oldNodes) {
    this.oldNodes = oldNodes;
    newNodes = new int[oldNodes.length];
    for (int node = 0; node < oldNodes.length; node++) {
      newNodes[oldNodes[node]] = node;
    }
  }

  /** A seeded shuffle, which leaves no trace of the order that the nodes had. */
  public static Permutation random(int size, long seed) {
    return new Permutation(shuffled(size, new Random(seed)));
  }

  static int[] shuffled(int size, Random random) {
    return IntArrays.shuffle(IntStream.range(0, size).toArray(), random);
  }

  public int size() {
    return oldNodes.length;
  }

  public int newNode(int oldNode) {
    return newNodes[oldNode];
  }

  public int oldNode(int newNode) {
    return oldNodes[newNode];
  }

  /** The same graph with its nodes renumbered. */
  public Adjacency apply(Adjacency graph) {
    if (graph.nodeCount() != size()) {
      throw new IllegalArgumentException(
          "a permutation of " + size() + " nodes does not fit a graph of " + graph.nodeCount());
    }
    int[] offsets = new int[size() + 1];
    int[] targets = new int[graph.linkCount()];
    for (int node = 0, size = 0; node < size(); node++) {
      for (int link = graph.start(oldNodes[node]); link < graph.end(oldNodes[node]); link++) {
        targets[size++] = newNodes[graph.targets()[link]];
      }
      Arrays.sort(targets, offsets[node], size);
      offsets[node + 1] = size;
    }
    return new Adjacency(offsets, targets);
  }

  /** Returns the permutation that applies this one first and then {@code next}. */
  Permutation then(Permutation next) {
    return new Permutation(IntStream.of(next.oldNodes).map(this::oldNode).toArray());
  }
}
