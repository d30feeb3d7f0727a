package dev.linkmill.benchmarks.codec;

import dev.linkmill.codec.bits.HybridIntegers;
import dev.linkmill.codec.graph.Adjacency;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;

/**
 * How often each gap occurs in a graph. A list's first gap is its first target less its node,
 * folded. Each further one is the number of nodes between a target and the one before.
 */
final class GapCounts {
  /** How many earlier lists a list may copy from. This is WebGraph's default. */
  private static final int WINDOW = 7;

  private final Long2IntOpenHashMap counts = new Long2IntOpenHashMap();

  private GapCounts() {}

  static GapCounts ofAllLinks(Adjacency graph) {
    return count(graph, 0);
  }

  /** Leaves out of each list the most targets that it can copy from one of those just before it. */
  static GapCounts ofResiduals(Adjacency graph) {
    return count(graph, WINDOW);
  }

  private static GapCounts count(Adjacency graph, int window) {
    GapCounts gaps = new GapCounts();
    for (int node = 0; node < graph.nodeCount(); node++) {
      int[] fewest = Arrays.copyOfRange(graph.targets(), graph.start(node), graph.end(node));
      int[] list = fewest;
      for (int other = node - 1;
          other >= Math.max(0, node - window) && fewest.length > 0;
          other--) {
        int[] left = without(list, graph, other);
        fewest = left.length < fewest.length ? left : fewest;
      }
      for (int index = 0; index < fewest.length; index++) {
        int gap =
            index == 0
                ? HybridIntegers.fold(fewest[0] - node)
                : fewest[index] - fewest[index - 1] - 1;
        gaps.counts.addTo(Integer.toUnsignedLong(gap), 1);
      }
    }
    return gaps;
  }

  private static int[] without(int[] list, Adjacency graph, int other) {
    return Arrays.stream(list)
        .filter(
            target ->
                Arrays.binarySearch(graph.targets(), graph.start(other), graph.end(other), target)
                    < 0)
        .toArray();
  }

  Iterable<Long2IntMap.Entry> entries() {
    return counts.long2IntEntrySet();
  }

  long size() {
    return sum(gap -> 1);
  }

  long greatest() {
    return counts.keySet().longStream().max().orElseThrow();
  }

  /** Adds up a measure over all occurrences. */
  long sum(LongUnaryOperator measure) {
    long sum = 0;
    for (Long2IntMap.Entry entry : entries()) {
      sum += measure.applyAsLong(entry.getLongKey()) * entry.getIntValue();
    }
    return sum;
  }

  /** The bits that the symbols of all gaps take under their own distribution. */
  double entropy(LongUnaryOperator symbol) {
    Long2IntOpenHashMap symbols = new Long2IntOpenHashMap();
    entries()
        .forEach(
            entry -> symbols.addTo(symbol.applyAsLong(entry.getLongKey()), entry.getIntValue()));
    double size = (double) size();
    return symbols.values().intStream().mapToDouble(count -> count * Math.log(size / count)).sum()
        / Math.log(2);
  }
}
