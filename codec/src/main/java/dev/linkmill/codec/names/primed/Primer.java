package dev.linkmill.codec.names.primed;

import dev.linkmill.codec.bits.Bits;

/**
 * What a section's model has learned from a few of its blocks. Those blocks are coded first, by a
 * {@link BlockCoder#teaching} coder. After that the primer never changes, so threads share it, and
 * starting a block copies only the weights.
 */
public final class Primer {
  /** The most text, as {@link BlockShape#textLength} counts it, that a primer may hold. */
  public static final int MAXIMUM_TEXT = 1 << 18;

  /** The most text that one block of a primer may have. It bounds the memory of a lesson. */
  public static final int MAXIMUM_BLOCK_TEXT = 1 << 14;

  private static final int LEAST_SIZE_BITS = 12;

  /** The {@link BitCounts} of hashed contexts. */
  final char[] counts;

  /** A logit for each bias context, in the units of {@link DecisionMixer}. */
  final short[] biases = new short[DecisionLayout.BIASES];

  final MixerWeights weights = new MixerWeights();

  /** The tokens of the blocks, as {@link Guesser} stores them. Position 0 stands for none. */
  final char[] text;

  final MatchIndex matches;
  int textEnd = 1;

  /** Makes a primer that knows nothing, with room for blocks of so much text in all. */
  public Primer(int textLength) {
    int sizeBits = Math.max(LEAST_SIZE_BITS, Bits.width(Math.max(0, textLength - 1)));
    counts = new char[1 << (sizeBits + 1)];
    matches = new MatchIndex(sizeBits - 1);
    text = new char[1 + textLength];
  }

  public long heapBytes() {
    return (long) Character.BYTES * (counts.length + biases.length + text.length)
        + matches.heapBytes()
        + MixerWeights.HEAP_BYTES;
  }
}
