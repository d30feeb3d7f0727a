package dev.linkmill.codec.names.primed;

import static dev.linkmill.codec.names.primed.Symbols.END;

/**
 * The binary tree along which a symbol is spelled. Symbols that are common in URLs lie near the
 * root, so they take five or six decisions and not nine. The leaves are in sorting order, so a
 * decision can be left out where the order of the names settles it.
 *
 * <p>A symbol's rank is its place among the leaves. An inner node is numbered by the least rank on
 * its right, less one. The nodes on the way to a lower-case letter therefore have adjacent numbers,
 * and their entries in a table share a cache line.
 */
final class SymbolTree {
  static final int INNER_NODES = END;
  static final int NO_RANK = -1;
  static final int ROOT;

  private static final int LEAVES = END + 1;

  /** A node splits at the first of these that it can, which keeps a class of bytes together. */
  private static final String CLASS_STARTS = "aA0";

  private static final int[] CHILDREN = new int[2 * INNER_NODES];

  static {
    int[] weightBelow = new int[LEAVES + 1];
    for (int rank = 0; rank < LEAVES; rank++) {
      weightBelow[rank + 1] = weightBelow[rank] + weight(symbolOf(rank));
    }
    ROOT = build(0, LEAVES, weightBelow);
  }

  private SymbolTree() {}

  static int rankOf(int symbol) {
    return symbol < END ? symbol + 1 : symbol == END ? 0 : NO_RANK;
  }

  static int symbolOf(int rank) {
    return rank == 0 ? END : rank - 1;
  }

  /** The least rank on the side of the bit 1. */
  static int split(int node) {
    return node + 1;
  }

  /** Returns an inner node, or the complement of a leaf's rank. */
  static int child(int node, int bit) {
    return CHILDREN[2 * node + bit];
  }

  /** Makes the subtree of some ranks, and returns its root as {@link #child} does. */
  private static int build(int start, int end, int[] weightBelow) {
    if (end - start == 1) {
      return ~start;
    }
    int split = chooseSplit(start, end, weightBelow);
    int node = split - 1;
    CHILDREN[2 * node] = build(start, split, weightBelow);
    CHILDREN[2 * node + 1] = build(split, end, weightBelow);
    return node;
  }

  private static int chooseSplit(int start, int end, int[] weightBelow) {
    for (int index = 0; index < CLASS_STARTS.length(); index++) {
      int rank = rankOf(CLASS_STARTS.charAt(index));
      if (start < rank && rank < end) {
        return rank;
      }
    }
    int twiceMiddle = weightBelow[start] + weightBelow[end];
    int best = start + 1;
    for (int rank = best + 1; rank < end; rank++) {
      if (Math.abs(2 * weightBelow[rank] - twiceMiddle)
          < Math.abs(2 * weightBelow[best] - twiceMiddle)) {
        best = rank;
      }
    }
    return best;
  }

  /** A rough frequency of a symbol in URLs, whose keys part their fields with the bytes 1 and 2. */
  private static int weight(int symbol) {
    return switch (Symbols.classOf(symbol)) {
      case Symbols.LOWER_CASE ->
          isAmong(symbol, "aeiost") ? 400 : isAmong(symbol, "jkqvwxyz") ? 90 : 220;
      case Symbols.DIGIT -> 220;
      case Symbols.UPPER_CASE -> 50;
      default -> {
        if (symbol == END || isAmong(symbol, "-/")) {
          yield 300;
        } else if (isAmong(symbol, "._%&=\1")) {
          yield 60;
        }
        yield symbol == 2 || (symbol > ' ' && symbol <= '~') ? 5 : 1;
      }
    };
  }

  private static boolean isAmong(int symbol, String characters) {
    return characters.indexOf(symbol) >= 0;
  }
}
