package dev.linkmill.codec.names;

import dev.linkmill.codec.bits.Bits;
import dev.linkmill.codec.names.primed.BlockShape;
import dev.linkmill.codec.names.primed.Primer;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Chooses the blocks that prime a section's model. It greedily takes the block whose short strings
 * occur in the most other blocks, after Liao, Petri, Moffat and Wirth, "Effective Construction of
 * Relative Lempel-Ziv Dictionaries".
 */
final class PrimerChooser {
  private static final int STRING_BYTES = 6;

  /** One string in two to the power of this is counted, chosen by its hash. */
  private static final int SAMPLING_BITS = 2;

  private static final int MOST_TABLE_BITS = 20;

  /** Once the primer has a string, another copy of it is worth only this fraction. */
  private static final int REPEAT_DIVISOR = 4;

  private static final long HASH_MULTIPLIER = 0x9e3779b97f4a7c15L;

  @SuppressWarnings("ArrayRecordComponent")
  private record Candidate(BlockShape block, int[] strings, double worth) {}

  private final SharedPrefixes names;
  private final int tableBits;

  // For each hash of a string: how many blocks have it, and the end ordinal of the last that did.
  private final int[] blockCounts;
  private final int[] lastBlocks;

  private PrimerChooser(SharedPrefixes names, long textLength) {
    this.names = names;
    tableBits = Math.min(MOST_TABLE_BITS, Bits.width(textLength));
    blockCounts = new int[1 << tableBits];
    lastBlocks = new int[1 << tableBits];
  }

  /** Returns the blocks in the order in which they are to be coded. */
  static List<BlockShape> choose(SharedPrefixes names, List<BlockShape> blocks, int primerText) {
    List<BlockShape> eligible =
        blocks.stream().filter(block -> block.textLength() <= Primer.MAXIMUM_BLOCK_TEXT).toList();
    long textLength = eligible.stream().mapToLong(BlockShape::textLength).sum();
    return textLength <= primerText
        ? eligible
        : new PrimerChooser(names, textLength).chooseAmong(eligible, primerText);
  }

  private List<BlockShape> chooseAmong(List<BlockShape> blocks, int primerText) {
    PriorityQueue<Candidate> queue =
        new PriorityQueue<>(
            Comparator.comparingDouble((Candidate candidate) -> -candidate.worth())
                .thenComparingInt(candidate -> candidate.block().firstOrdinal()));
    for (BlockShape block : blocks) {
      queue.add(new Candidate(block, countStrings(block), Double.POSITIVE_INFINITY));
    }
    List<BlockShape> chosen = new ArrayList<>();
    int room = primerText;
    while (!queue.isEmpty()) {
      Candidate best = queue.remove();
      if (best.block().textLength() > room) {
        continue;
      }
      // A block's worth only falls, so it needs a new look only when it reaches the top.
      double worth = worth(best);
      if (worth < best.worth()) {
        queue.add(new Candidate(best.block(), best.strings(), worth));
      } else {
        chosen.add(best.block());
        room -= best.block().textLength();
        for (int string : best.strings()) {
          blockCounts[string] /= REPEAT_DIVISOR;
        }
      }
    }
    // The model remembers best what it saw last.
    Collections.reverse(chosen);
    return chosen;
  }

  /** Counts the distinct sampled strings of a block, and returns their hashes. */
  private int[] countStrings(BlockShape block) {
    IntArrayList strings = new IntArrayList();
    for (int ordinal = block.firstOrdinal(); ordinal < block.endOrdinal(); ordinal++) {
      long window = 0;
      int start = names.offsets[ordinal] + Math.max(0, names.shared[ordinal] - STRING_BYTES / 2);
      for (int at = start; at < names.offsets[ordinal + 1]; at++) {
        window = window << Byte.SIZE | Byte.toUnsignedInt(names.bytes[at]);
        long hash = (window & ~(-1L << (STRING_BYTES * Byte.SIZE))) * HASH_MULTIPLIER;
        int string = (int) (hash >>> (Long.SIZE - SAMPLING_BITS - tableBits));
        if (string < lastBlocks.length && lastBlocks[string] != block.endOrdinal()) {
          lastBlocks[string] = block.endOrdinal();
          blockCounts[string]++;
          strings.add(string);
        }
      }
    }
    return strings.toIntArray();
  }

  /** The square root keeps a few very common strings, which any block teaches, from deciding. */
  private double worth(Candidate candidate) {
    double sum = 0;
    for (int string : candidate.strings()) {
      sum += Math.sqrt(Math.max(0, blockCounts[string] - 1));
    }
    return sum / candidate.block().textLength();
  }
}
