package dev.linkmill.codec.names.primed;

import static dev.linkmill.codec.names.primed.SymbolTree.NO_RANK;
import static dev.linkmill.codec.names.primed.SymbolTree.rankOf;
import static dev.linkmill.codec.names.primed.Symbols.NONE;
import static dev.linkmill.codec.names.primed.Symbols.flag;

/** Codes a symbol as its path down the {@link SymbolTree}. */
final class SymbolSpeller {
  // The rows of biases for the nodes of the tree: by the last byte, by the floor while the path
  // follows it, and one for a path that has left the floor. Bytes count without their top bit.
  private static final int FLOOR_ROWS = 128;
  private static final int ABOVE_FLOOR_ROW = 256;
  static final int ROWS = ABOVE_FLOOR_ROW + 1;

  private static final int LONG_WORD = 3;
  private static final int DEPTHS = 8;

  private final NameTail name;
  private final Guesser guesser;
  private final DecisionMixer mixer;

  SymbolSpeller(NameTail name, Guesser guesser, DecisionMixer mixer) {
    this.name = name;
    this.guesser = guesser;
    this.mixer = mixer;
  }

  /**
   * Writes and returns {@code symbol}, or ignores it and returns the symbol that was written.
   *
   * @param refused a guess that has proved wrong, or none
   * @param hint a guess that has had no verdict, or none
   */
  int code(int symbol, int refused, int hint, int hintStreak) {
    int floor = name.floor();
    int opening = flag(floor != NONE);
    selectContexts(floor);
    int wordKind = wordKind();
    int strength = hintStreak == 0 ? 0 : hintStreak < 3 ? 1 : hintStreak < 6 ? 2 : 3;
    int row = opening == 1 ? FLOOR_ROWS + floor % FLOOR_ROWS : (int) name.last(1) % FLOOR_ROWS;
    int asLong = flag(name.isAsLongAsPrevious());
    int situation = opening == 1 ? 3 : flag(refused != NONE);
    int rank = rankOf(symbol);
    // Each of these three ranks is forgotten once the path turns away from it.
    int floorRank = rankOf(floor);
    int refusedRank = rankOf(refused);
    int hintRank = rankOf(hint);
    int node = SymbolTree.ROOT;
    for (int depth = 0; node >= 0; depth++) {
      int split = SymbolTree.split(node);
      int hintSide = side(hintRank, split);
      int refusedSide = side(refusedRank, split);
      int bit;
      if (floorRank >= split) {
        bit = 1;
      } else if (refusedSide > 0 && SymbolTree.child(node, refusedSide - 1) < 0) {
        bit = 2 - refusedSide;
      } else {
        int hinted = flag(hintSide > 0);
        int set = ((situation * 2 + hinted) * 3 + Math.min(2, depth >> 1)) * 4 + wordKind;
        int sides = ((hintSide * 4 + strength) * 3 + refusedSide) * 2 + opening;
        int place = sides * DEPTHS + Math.min(depth, DEPTHS - 1);
        bit =
            mixer.code(
                flag(rank >= split),
                DecisionLayout.SPELLING_SETS + set,
                node,
                DecisionLayout.NODE_BIASES
                    + (refusedSide * 2 + flag(floorRank != NO_RANK)) * SymbolTree.INNER_NODES
                    + node,
                DecisionLayout.ROW_BIASES + row * SymbolTree.INNER_NODES + node,
                DecisionLayout.HINT_BIASES
                    + (place * 4 + (guesser.misses & 3) * hinted) * 2
                    + asLong);
        if (floorRank != NO_RANK && bit == 1) {
          floorRank = NO_RANK;
          row = ABOVE_FLOOR_ROW;
          situation = 2;
        }
      }
      hintRank = hintSide == bit + 1 ? hintRank : NO_RANK;
      refusedRank = refusedSide == bit + 1 ? refusedRank : NO_RANK;
      node = SymbolTree.child(node, bit);
    }
    return SymbolTree.symbolOf(~node);
  }

  private void selectContexts(int floor) {
    mixer.select(
        floor == NONE ? DecisionLayout.SPELLING_CONTEXTS : DecisionLayout.OPENING_CONTEXTS,
        floor == NONE ? name.last(2) : name.last(1) << Byte.SIZE | floor,
        name.last(3),
        name.last(Math.max(4, Math.min(7, name.wordLength() + 1))),
        name.lastClasses(3),
        name.last(2));
  }

  /** Tells whether the name ends in punctuation, in a digit, in a short word or in a long one. */
  private int wordKind() {
    if (name.wordLength() > 0) {
      return name.wordLength() < LONG_WORD ? 2 : 3;
    }
    return flag(name.lastClasses(1) == Symbols.DIGIT);
  }

  /** Returns 0 for no rank, and otherwise one more than the bit that leads towards it. */
  private static int side(int rank, int split) {
    return flag(rank != NO_RANK) + flag(rank >= split);
  }
}
