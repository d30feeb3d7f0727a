package dev.linkmill.codec.order;

import dev.linkmill.codec.graph.Adjacency;

/**
 * Numbers nodes as a breadth-first search along the links finds them, so that the targets that a
 * list is the first to name become one run. See Apostolico and Drovandi, "Graph Compression by
 * BFS".
 */
final class BreadthFirstOrder {
  private final Adjacency graph;
  private final int[] queue;
  private final boolean[] found;
  private int searched;
  private int size;

  private BreadthFirstOrder(Adjacency graph) {
    this.graph = graph;
    queue = new int[graph.nodeCount()];
    found = new boolean[graph.nodeCount()];
  }

  /**
   * Computes the order. When the links lead no further, the search goes on from a node that links
   * to a node already found.
   */
  static Permutation order(Adjacency graph) {
    Adjacency transposed = Transposition.transpose(graph);
    BreadthFirstOrder search = new BreadthFirstOrder(graph);
    for (int root = 0, next = 0; root < graph.nodeCount(); root++) {
      search.from(root);
      for (; next < search.size; next++) {
        int node = search.queue[next];
        for (int link = transposed.start(node); link < transposed.end(node); link++) {
          search.from(transposed.targets()[link]);
        }
      }
    }
    return new Permutation(search.queue);
  }

  private void from(int root) {
    find(root);
    for (; searched < size; searched++) {
      for (int link = graph.start(queue[searched]); link < graph.end(queue[searched]); link++) {
        find(graph.targets()[link]);
      }
    }
  }

  private void find(int node) {
    if (!found[node]) {
      found[node] = true;
      queue[size++] = node;
    }
  }
}
