package dev.linkmill.codec.order;

import dev.linkmill.codec.graph.Adjacency;
import java.util.Arrays;

/** Turns a graph's links around. */
final class Transposition {
  private Transposition() {}

  static Adjacency transpose(Adjacency graph) {
    int[] targets = graph.targets();
    int[] offsets = new int[graph.nodeCount() + 1];
    for (int link = 0; link < graph.linkCount(); link++) {
      offsets[targets[link]]++;
    }
    Arrays.parallelPrefix(offsets, Integer::sum);
    int[] sources = new int[graph.linkCount()];
    for (int node = graph.nodeCount() - 1; node >= 0; node--) {
      for (int link = graph.start(node); link < graph.end(node); link++) {
        sources[--offsets[targets[link]]] = node;
      }
    }
    return new Adjacency(offsets, sources);
  }

  /** Links two different nodes both ways if either links to the other. */
  static Adjacency symmetrise(Adjacency graph) {
    Adjacency transposed = transpose(graph);
    int[] offsets = new int[graph.nodeCount() + 1];
    int[] neighbours = new int[2 * graph.linkCount()];
    for (int node = 0, size = 0; node < graph.nodeCount(); node++) {
      int out = graph.start(node);
      int in = transposed.start(node);
      while (out < graph.end(node) || in < transposed.end(node)) {
        int target = out < graph.end(node) ? graph.targets()[out] : Integer.MAX_VALUE;
        int source = in < transposed.end(node) ? transposed.targets()[in] : Integer.MAX_VALUE;
        int neighbour = Math.min(target, source);
        out += neighbour == target ? 1 : 0;
        in += neighbour == source ? 1 : 0;
        if (neighbour != node) {
          neighbours[size++] = neighbour;
        }
      }
      offsets[node + 1] = size;
    }
    return new Adjacency(offsets, neighbours);
  }
}
