package dev.linkmill.codec.list;

import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.huffman.HuffmanEncoder;
import java.util.stream.IntStream;

/**
 * The references that the lists of a stretch of nodes might take, with their prices in bits.
 *
 * <p>Lists are numbered from 0, without the empty ones, and each has a few places for options. The
 * first is for no reference, a shortlist of the most alike lists follows, and the rest are for
 * references that other lists' choices suggest.
 */
final class ReferenceCandidates {
  private static final int SPARE_PLACES = 4;

  /**
   * The price of edits whose search was given up. The sum of a few such prices still fits in an
   * int.
   */
  private static final int TOO_COSTLY = 1 << 29;

  /**
   * The most bits by which a header with a reference is assumed to be cheaper than a header without
   * one.
   */
  private static final int HEADER_SLACK = 4;

  /**
   * A reference may be only about this many times as long as the list. That keeps the time to
   * compare the two, and later to look the list up, in proportion to the list's own length.
   */
  private static final int MAX_LENGTH_RATIO = 16;

  private static final int ALONE_CONTEXT = EditSteps.contextAfterHeader(EditSteps.ALONE);
  private static final int EDITS_CONTEXT = EditSteps.contextAfterHeader(EditSteps.DISTANCE);

  private final Adjacency graph;
  private final int[] nodes;
  private final int firstSpare;
  private final int capacity;
  private final byte[] counts;

  // These arrays are indexed by option.
  private final int[] distances;
  private final int[] editBits;
  private final int[] totalBits;

  private HuffmanEncoder prices;
  private EditScript edits;

  ReferenceCandidates(
      Adjacency graph, int firstNode, int endNode, int shortlist, HuffmanEncoder prices) {
    this.graph = graph;
    this.prices = prices;
    edits = new EditScript(graph, prices);
    nodes = IntStream.range(firstNode, endNode).filter(node -> graph.degree(node) > 0).toArray();
    firstSpare = 1 + shortlist;
    capacity = firstSpare + SPARE_PLACES;
    counts = new byte[nodes.length];
    distances = new int[nodes.length * capacity];
    editBits = new int[distances.length];
    totalBits = new int[distances.length];
    for (int list = 0; list < nodes.length; list++) {
      put(list, start(list), 0, price(list, 0, TOO_COSTLY), 0);
    }
  }

  int listCount() {
    return nodes.length;
  }

  int node(int list) {
    return nodes[list];
  }

  /** The list's first option, which is that of no reference. */
  int start(int list) {
    return list * capacity;
  }

  int end(int list) {
    return start(list) + counts[list];
  }

  int distance(int option) {
    return distances[option];
  }

  /** The price of the option's edits, which is 0 for an exact copy. */
  int editBits(int option) {
    return editBits[option];
  }

  /** The price of the option's edits plus the overhead that was last set. */
  int totalBits(int option) {
    return totalBits[option];
  }

  /** Sets the part of a price that depends on the choices of earlier lists. */
  void setOverhead(int option, int bits) {
    totalBits[option] = editBits[option] + bits;
  }

  /** The cheapest option with a reference, whatever its depth, or else the one with none. */
  int cheapestReference(int list) {
    int cheapest = end(list) - 1;
    for (int option = start(list) + 1; option < end(list) - 1; option++) {
      cheapest = totalBits[option] < totalBits[cheapest] ? option : cheapest;
    }
    return cheapest;
  }

  /** Tries a reference, and keeps it on the shortlist for as long as it is among the cheapest. */
  void shortlist(int list, int distance) {
    if (isWorthTrying(list, distance)) {
      boolean full = counts[list] == firstSpare;
      int option = full ? costliest(start(list) + 1, end(list)) : end(list);
      int overhead = guessOverhead(distance);
      int bits = price(list, distance, full ? totalBits[option] - overhead : limit(list));
      if (bits < TOO_COSTLY) {
        put(list, option, distance, bits, overhead);
      }
    }
  }

  /** Adds a reference in a spare place, even a bad one, so that it is not tried again. */
  void offer(int list, int distance) {
    if (isWorthTrying(list, distance)) {
      int option =
          counts[list] == capacity ? costliest(start(list) + firstSpare, end(list)) : end(list);
      put(list, option, distance, price(list, distance, limit(list)), guessOverhead(distance));
    }
  }

  void reprice(HuffmanEncoder newPrices) {
    prices = newPrices;
    edits = new EditScript(graph, newPrices);
    for (int list = 0; list < nodes.length; list++) {
      for (int option = start(list); option < end(list); option++) {
        int bits = price(list, distances[option], option == start(list) ? TOO_COSTLY : limit(list));
        put(list, option, distances[option], bits, totalBits[option] - editBits[option]);
      }
    }
  }

  private boolean isWorthTrying(int list, int distance) {
    for (int option = start(list), end = end(list); option < end; option++) {
      if (distances[option] == distance) {
        return false;
      }
    }
    int node = nodes[list];
    int length =
        distance > Math.min(node, ListLayout.MAX_DISTANCE) ? 0 : graph.degree(node - distance);
    return length > 0 && length / MAX_LENGTH_RATIO <= graph.degree(node) + 1;
  }

  private int limit(int list) {
    return Math.min(editBits[start(list)] + HEADER_SLACK, TOO_COSTLY);
  }

  private int price(int list, int distance, int limit) {
    long bits =
        edits.find(nodes[list], distance, distance == 0 ? ALONE_CONTEXT : EDITS_CONTEXT, limit);
    return bits < limit ? (int) bits : TOO_COSTLY;
  }

  /**
   * Estimates a header's price as half that of a header that spells the distance out, since many
   * headers need not do so.
   */
  private int guessOverhead(int distance) {
    return prices.bitCount(
            EditSteps.FIRST_CONTEXT, EditSteps.symbol(EditSteps.DISTANCE, distance - 1))
        / 2;
  }

  private int costliest(int from, int to) {
    int costliest = from;
    for (int option = from + 1; option < to; option++) {
      costliest = totalBits[option] > totalBits[costliest] ? option : costliest;
    }
    return costliest;
  }

  private void put(int list, int option, int distance, int bits, int overhead) {
    distances[option] = distance;
    editBits[option] = bits;
    totalBits[option] = bits + overhead;
    counts[list] += (byte) (option == end(list) ? 1 : 0);
  }
}
