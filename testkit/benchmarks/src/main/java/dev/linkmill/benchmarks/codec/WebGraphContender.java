package dev.linkmill.benchmarks.codec;

import dev.linkmill.analysis.pack.TargetSums;
import dev.linkmill.codec.graph.Adjacency;
import it.unimi.dsi.webgraph.BVGraph;
import it.unimi.dsi.webgraph.ImmutableGraph;
import it.unimi.dsi.webgraph.LazyIntIterator;
import it.unimi.dsi.webgraph.NodeIterator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * WebGraph's BV format with its default parameters, used in its fastest way: loaded onto the heap,
 * one list through its lazy iterator (its array is that iterator, copied), and a scan through the
 * node iterator's own array.
 */
record WebGraphContender() implements Contender {
  private static final int ONE_THREAD = 1;

  @Override
  public String name() {
    return "WebGraph";
  }

  @Override
  public long encode(Adjacency graph, Path folder) throws IOException {
    return store(graph, base(folder));
  }

  @Override
  public Lists open(Path folder) throws IOException {
    return lists(BVGraph.load(base(folder)));
  }

  static long store(Adjacency graph, String base) throws IOException {
    BVGraph.store(new View(graph), base, ONE_THREAD, null);
    return Files.size(Path.of(base + BVGraph.GRAPH_EXTENSION))
        + Files.size(Path.of(base + BVGraph.OFFSETS_EXTENSION));
  }

  /** Decodes no more of the list than it must. */
  static boolean hasLink(BVGraph graph, int source, int target) {
    LazyIntIterator targets = graph.successors(source);
    int next = targets.nextInt();
    while (next != -1 && next < target) {
      next = targets.nextInt();
    }
    return next == target;
  }

  static Lists lists(BVGraph graph) {
    return new Lists() {
      @Override
      public long sumOf(int node) {
        LazyIntIterator targets = graph.successors(node);
        long sum = 0;
        for (int target = targets.nextInt(); target != -1; target = targets.nextInt()) {
          sum += target;
        }
        return sum;
      }

      @Override
      public long sumOfAll() {
        NodeIterator nodes = graph.nodeIterator();
        long sum = 0;
        for (int left = graph.numNodes(); left > 0; left--) {
          nodes.nextInt();
          sum += TargetSums.of(nodes.successorArray(), 0, nodes.outdegree());
        }
        return sum;
      }

      @Override
      public boolean hasLink(int source, int target) {
        return WebGraphContender.hasLink(graph, source, target);
      }
    };
  }

  private static String base(Path folder) {
    return folder.resolve("webgraph").toString();
  }

  /** Lets WebGraph's encoder read from memory, as ours do. */
  private static final class View extends ImmutableGraph {
    private final Adjacency graph;

    View(Adjacency graph) {
      this.graph = graph;
    }

    @Override
    public int numNodes() {
      return graph.nodeCount();
    }

    @Override
    public long numArcs() {
      return graph.linkCount();
    }

    @Override
    public boolean randomAccess() {
      return true;
    }

    @Override
    public int outdegree(int node) {
      return graph.degree(node);
    }

    @Override
    public int[] successorArray(int node) {
      return Arrays.copyOfRange(graph.targets(), graph.start(node), graph.end(node));
    }

    @Override
    public ImmutableGraph copy() {
      return this;
    }
  }
}
