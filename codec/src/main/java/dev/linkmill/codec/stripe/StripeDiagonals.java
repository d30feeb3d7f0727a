package dev.linkmill.codec.stripe;

import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.ByteWriter;
import java.util.Arrays;

/**
 * The diagonals of the adjacency matrix that a stripe holds, each named by target less source. A
 * node's <i>row</i> has a bit for each, set if the node has that link. Immutable.
 */
final class StripeDiagonals {
  /**
   * The most diagonals in a stripe. The limit lets a row, with one more bit for all other
   * diagonals, fit in a table's cell.
   */
  static final int MAX_COUNT = 62;

  static final int MAX_REACH = 1 << 20;

  private final int[] offsets;
  private final int reach;

  /** The number of each diagonal's bit in a row, indexed by {@code offset + reach}. */
  private final byte[] bits;

  /** Takes 1 to {@link #MAX_COUNT} ascending offsets, none farther than {@link #MAX_REACH}. */
  StripeDiagonals(int[] offsets) {
    this.offsets = offsets;
    reach = Math.max(-offsets[0], offsets[offsets.length - 1]);
    bits = new byte[2 * reach + 1];
    Arrays.fill(bits, (byte) offsets.length);
    for (int bit = 0; bit < offsets.length; bit++) {
      bits[offsets[bit] + reach] = (byte) bit;
    }
  }

  static StripeDiagonals read(ByteReader input) {
    int[] offsets = new int[input.readVarInt(MAX_COUNT)];
    long previous = -MAX_REACH - 1;
    for (int bit = 0; bit < offsets.length; bit++) {
      long offset = input.readSignedVarLong();
      if (offset <= previous || offset > MAX_REACH) {
        throw input.corrupt("the diagonal " + offset + " is out of order or too far out");
      }
      offsets[bit] = (int) offset;
      previous = offset;
    }
    if (offsets.length == 0) {
      throw input.corrupt("a stripe has no diagonals");
    }
    return new StripeDiagonals(offsets);
  }

  void write(ByteWriter output) {
    output.writeVarLong(offsets.length);
    Arrays.stream(offsets).forEach(output::writeSignedVarLong);
  }

  int count() {
    return offsets.length;
  }

  /** How far out the farthest diagonal lies, which docs/formats/stripe.md calls k. */
  int reach() {
    return reach;
  }

  int offset(int bit) {
    return offsets[bit];
  }

  /** The bit of a row that stands for a link. Links on no diagonal share the bit above the row. */
  long mask(int source, int target) {
    int index = target - source + reach;
    return 1L << (index >= 0 && index < bits.length ? bits[index] : offsets.length);
  }

  long row(Adjacency graph, int node) {
    int[] targets = graph.targets();
    int end = graph.end(node);
    int found = Arrays.binarySearch(targets, graph.start(node), end, node - reach);
    long row = 0;
    for (int link = found < 0 ? -found - 1 : found;
        link < end && targets[link] - node <= reach;
        link++) {
      row |= mask(node, targets[link]);
    }
    return row & ~(-1L << offsets.length);
  }
}
