package dev.linkmill.benchmarks.codec;

import dev.linkmill.codec.graph.Adjacency;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The pairs of nodes whose link is tested, the same for every contender. About half are random
 * links. The others are near misses: no link, but as far apart as the ends of a random one.
 */
final class LinkProbes {
  /** The number of probes, which is too large for a branch predictor to learn. */
  static final int COUNT = 1 << 18;

  /** A graph may have no near misses, as a complete one has none. */
  private static final int MOST_DRAWS = 64;

  private final int[] sources = new int[COUNT];
  private final int[] targets = new int[COUNT];

  /** The graph must have a link. */
  LinkProbes(Adjacency graph) {
    int[] linkSources = new int[graph.linkCount()];
    for (int node = 0; node < graph.nodeCount(); node++) {
      Arrays.fill(linkSources, graph.start(node), graph.end(node), node);
    }
    SplittableRandom random = new SplittableRandom(1);
    for (int probe = 0; probe < COUNT; probe++) {
      int link = random.nextInt(graph.linkCount());
      sources[probe] = linkSources[link];
      targets[probe] = graph.targets()[link];
      long distance = (long) targets[probe] - sources[probe];
      int draws = random.nextBoolean() ? MOST_DRAWS : 0;
      for (; draws > 0 && isLink(probe, graph); draws--) {
        sources[probe] = random.nextInt(graph.nodeCount());
        targets[probe] = Math.floorMod(sources[probe] + distance, graph.nodeCount());
      }
    }
  }

  boolean isLink(int probe, Adjacency graph) {
    int source = sources[probe];
    return Arrays.binarySearch(
            graph.targets(), graph.start(source), graph.end(source), targets[probe])
        >= 0;
  }

  boolean isLink(int probe, Contender.Lists lists) {
    return lists.hasLink(sources[probe], targets[probe]);
  }
}
