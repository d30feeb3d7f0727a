package dev.linkmill.codec.order;

import dev.linkmill.codec.graph.Adjacency;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;

/**
 * Boldi, Rosa, Santini and Vigna, "Layered Label Propagation: A MultiResolution Coordinate-Free
 * Ordering for Compressing Social Networks". Each layer gathers the clusters of one resolution, and
 * keeps the order that the layers before it made within each cluster.
 */
final class LayeredLabelPropagation {
  /**
   * The number of layers. Their resolutions are 1/2, 1/4 and so on, so that clusters grow from
   * layer to layer.
   */
  private static final int LAYERS = 10;

  private LayeredLabelPropagation() {}

  /** How many layers are computed at once. */
  static int threads() {
    return Math.min(LAYERS, ForkJoinPool.getCommonPoolParallelism() + 1);
  }

  static Permutation order(Adjacency graph) {
    Adjacency neighbours = Transposition.symmetrise(graph);
    // One layer is sequential, so its result does not depend on the number of cores.
    List<int[]> layers =
        IntStream.range(0, LAYERS)
            .parallel()
            .mapToObj(layer -> LabelPropagation.labels(neighbours, Math.scalb(0.5, -layer)))
            .toList();
    int[] order = IntStream.range(0, graph.nodeCount()).toArray();
    for (int[] labels : layers) {
      order = gather(order, labels);
    }
    return new Permutation(order);
  }

  /** Moves each cluster to the place of its first node. */
  private static int[] gather(int[] order, int[] labels) {
    int[] sizes = new int[order.length];
    for (int label : labels) {
      sizes[label]++;
    }
    int[] places = new int[order.length];
    int[] gathered = new int[order.length];
    int taken = 0;
    for (int node : order) {
      int label = labels[node];
      if (sizes[label] > 0) {
        places[label] = taken;
        taken += sizes[label];
        sizes[label] = 0;
      }
      gathered[places[label]++] = node;
    }
    return gathered;
  }
}
