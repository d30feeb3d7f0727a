package dev.linkmill.codec.order;

import dev.linkmill.LinkmillException;
import dev.linkmill.codec.bits.Bits;
import dev.linkmill.codec.graph.Adjacency;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;

/**
 * The ways to renumber a graph so that it compresses better. They look at the links alone, and give
 * the same result on any number of cores.
 */
public enum NodeOrdering {
  /** Breadth-first search: the quickest, on one core. */
  BFS(4, 16) {
    @Override
    Permutation compute(Adjacency graph) {
      return BreadthFirstOrder.order(graph);
    }
  },

  /** Layered label propagation. */
  LLP(16, 72 + LabelPropagation.BYTES_PER_NODE * LayeredLabelPropagation.threads()) {
    @Override
    Permutation compute(Adjacency graph) {
      return refine(graph, LayeredLabelPropagation::order);
    }
  },

  /** Recursive graph bisection: the slowest, and most often the smallest. */
  BISECTION(20, 72) {
    @Override
    Permutation compute(Adjacency graph) {
      return refine(graph, RecursiveBisection::order);
    }
  };

  /**
   * The limits on nodes and links together ensure that two entries for each node and each link fit
   * in one array.
   */
  private static final long MOST_NODES = 250_000_000;

  private static final long MOST_LINKS = 800_000_000;

  private final int bytesPerLink;
  private final int bytesPerNode;

  NodeOrdering(int bytesPerLink, int bytesPerNode) {
    this.bytesPerLink = bytesPerLink;
    this.bytesPerNode = bytesPerNode;
  }

  /** Computes the order, in the common fork-join pool or the one that the caller runs in. */
  public Permutation of(Adjacency graph) {
    requireRoom(graph.nodeCount(), graph.linkCount());
    return compute(graph);
  }

  /** The heap that a graph, its ordering and its renumbered copy take at their peak. */
  public long bytesNeeded(long nodes, long links) {
    return (Integer.BYTES + bytesPerLink) * links + (Integer.BYTES + bytesPerNode) * nodes;
  }

  /** Refuses a graph that is past the limits, or that this JVM's heap cannot order. */
  public void requireRoom(long nodes, long links) {
    String refusal =
        String.format(Locale.ROOT, "cannot order %,d nodes and %,d links", nodes, links);
    if (nodes > MOST_NODES || links > MOST_LINKS) {
      throw new LinkmillException(
          String.format(
              Locale.ROOT,
              "%s: the limits are %,d and %,d; leave out --order",
              refusal,
              MOST_NODES,
              MOST_LINKS));
    }
    long needed = bytesNeeded(nodes, links);
    long heap = Runtime.getRuntime().maxMemory();
    if (needed > heap) {
      // The collector cannot fill a heap to the brim with large arrays, and an encoder follows.
      throw new LinkmillException(
          String.format(
              Locale.ROOT,
              "%s: %s needs %,d MiB and the heap has %,d MiB; give Java more, as with"
                  + " JAVA_OPTS=-Xmx%dm",
              refusal,
              this,
              (needed >> 20) + 1,
              heap >> 20,
              (needed >> 20) * 3 / 2 + 256));
    }
  }

  abstract Permutation compute(Adjacency graph);

  /**
   * Runs a method that improves an order. The method starts from the breadth-first order, which
   * turns ties into runs. It starts from the graph's own order instead if the links there are less
   * than half as long, as they are in URL order.
   */
  private static Permutation refine(Adjacency graph, Function<Adjacency, Permutation> method) {
    Permutation start = BreadthFirstOrder.order(graph);
    if (distanceBits(graph, node -> node) + graph.linkCount()
        < distanceBits(graph, start::newNode)) {
      return method.apply(graph);
    }
    return start.then(method.apply(start.apply(graph)));
  }

  /** The bits of the distance between a link's ends, summed over all links. */
  private static long distanceBits(Adjacency graph, IntUnaryOperator place) {
    long bits = 0;
    for (int node = 0; node < graph.nodeCount(); node++) {
      for (int link = graph.start(node); link < graph.end(node); link++) {
        int distance = Math.abs(place.applyAsInt(node) - place.applyAsInt(graph.targets()[link]));
        bits += Bits.width(distance);
      }
    }
    return bits;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
