package dev.linkmill.codec.stripe;

import dev.linkmill.codec.graph.Adjacency;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/** Counts how often each row occurs in a sample of nodes, for one choice of diagonals. */
final class RowFrequencies {
  private final StripeDiagonals diagonals;
  private final Long2IntOpenHashMap counts = new Long2IntOpenHashMap();

  /**
   * The rows that have links, ordered by the total links of the nodes that have the row, most
   * first.
   */
  private final long[] ranked;

  RowFrequencies(Adjacency graph, int[] nodes, StripeDiagonals diagonals) {
    this.diagonals = diagonals;
    for (int node : nodes) {
      counts.addTo(diagonals.row(graph, node), 1);
    }
    counts.remove(0L);
    ranked = counts.keySet().toLongArray();
    LongArrays.quickSort(
        ranked,
        (first, second) -> {
          int order = Long.compare(links(second, second), links(first, first));
          return order != 0 ? order : Long.compare(first, second);
        });
  }

  StripeDiagonals diagonals() {
    return diagonals;
  }

  /** Whether the dictionary of this width has rows that a narrower one lacks. */
  boolean needs(int codeBits) {
    return ranked.length >= 1 << (codeBits - 1);
  }

  StripeDictionary dictionary(int codeBits) {
    return new StripeDictionary(
        Arrays.copyOf(ranked, Math.min(ranked.length, (1 << codeBits) - 1)));
  }

  /** How many of the nodes' links the {@link #dictionary} of this width can hold. */
  long linksHeld(int codeBits) {
    StripeDictionary dictionary = dictionary(codeBits);
    return Arrays.stream(ranked)
        .map(row -> links(row, dictionary.pattern(dictionary.bestSubset(row))))
        .sum();
  }

  /** The links that {@code pattern} holds of all nodes that have {@code row}. */
  private long links(long row, long pattern) {
    return (long) counts.get(row) * Long.bitCount(pattern);
  }
}
