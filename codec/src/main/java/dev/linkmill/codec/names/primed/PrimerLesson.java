package dev.linkmill.codec.names.primed;

import dev.linkmill.codec.bits.Bits;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Teaches a {@link Primer}. The counts and the matches of a block reach the primer only when the
 * block ends. The weights therefore learn how far to trust what other blocks have shown, and that
 * is all that the primer can offer to the blocks outside it.
 */
final class PrimerLesson {
  /** An entry that has counted more bits than this is not given up to another context. */
  private static final int REPLACEABLE_TOTAL = 2;

  /** A new bias moves by its error, shifted right by this. */
  private static final int BIAS_LEARNING_SHIFT = 7;

  /** A bias learns half as fast each time its uses grow fourfold from here, up to a limit. */
  private static final int EAGER_USES = 8;

  private static final int MOST_USES = 4096;

  private static final int SLOT_SHIFT = BitCounts.CHECK_BITS + 1;

  private final Primer primer;
  private final char[] biasUses = new char[DecisionLayout.BIASES];

  /** From its top down, each number has a slot, the check of a context, and a bit. */
  private final IntArrayList bits = new IntArrayList();

  /** Pairs of a key and a position in the block's text. */
  private final IntArrayList matches = new IntArrayList();

  PrimerLesson(Primer primer) {
    this.primer = primer;
  }

  void noteBit(int slot, int hash, int bit) {
    bits.add(slot << SLOT_SHIFT | (hash & BitCounts.CHECK_MASK) << 1 | bit);
  }

  void noteMatch(int key, int position) {
    matches.add(key);
    matches.add(position);
  }

  void adjustBias(int bias, int error) {
    int uses = biasUses[bias];
    biasUses[bias] = (char) Math.min(uses + 1, MOST_USES);
    int shift = BIAS_LEARNING_SHIFT + (Bits.width(uses / EAGER_USES) >> 1);
    int step = (error + (1 << (shift - 1))) >> shift;
    primer.biases[bias] =
        (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, primer.biases[bias] + step));
  }

  /** Gives the primer a finished block, whose tokens are those from position 1 up to the end. */
  void endBlock(char[] text, int textEnd, MixerWeights weights) {
    for (int index = 0; index < bits.size(); index++) {
      int noted = bits.getInt(index);
      int entry = primer.counts[noted >>> SLOT_SHIFT];
      int counts = BitCounts.countsOf(entry, noted >>> 1);
      if (counts != 0 || BitCounts.total(entry) <= REPLACEABLE_TOTAL) {
        primer.counts[noted >>> SLOT_SHIFT] =
            BitCounts.afterInPrimer(counts, noted >>> 1, noted & 1);
      }
    }
    for (int index = 0; index < matches.size(); index += 2) {
      primer.matches.put(matches.getInt(index), primer.textEnd + matches.getInt(index + 1) - 1);
    }
    System.arraycopy(text, 1, primer.text, primer.textEnd, textEnd - 1);
    primer.textEnd += textEnd - 1;
    primer.weights.copyFrom(weights);
    bits.clear();
    matches.clear();
  }
}
