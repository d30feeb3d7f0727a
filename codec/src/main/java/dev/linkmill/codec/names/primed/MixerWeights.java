package dev.linkmill.codec.names.primed;

import java.util.Arrays;

/** The small part of a {@link Primer} that every block copies and goes on adjusting. */
final class MixerWeights {
  static final int WEIGHT_BITS = 16;
  static final int SET_SIZE = DecisionMixer.INPUTS * BitCounts.GRADES;

  /** A settled probability has this many bits more than the coder takes. */
  static final int SETTLED_EXTRA_BITS = 8;

  static final int HEAP_BYTES =
      Integer.BYTES * (DecisionLayout.SETS * (SET_SIZE + 1) + DecisionLayout.SETTLED_CONTEXTS);

  private static final int FIRST_WEIGHT = (1 << WEIGHT_BITS) / 4;
  private static final int FIRST_SETTLED = 64_000 << SETTLED_EXTRA_BITS;

  final int[] weights = new int[DecisionLayout.SETS * SET_SIZE];

  /** How often each set has been adjusted. */
  final int[] uses = new int[DecisionLayout.SETS];

  /** The probability that a long streak goes on, by context. */
  final int[] settled = new int[DecisionLayout.SETTLED_CONTEXTS];

  MixerWeights() {
    Arrays.fill(weights, FIRST_WEIGHT);
    Arrays.fill(settled, FIRST_SETTLED);
  }

  void copyFrom(MixerWeights other) {
    System.arraycopy(other.weights, 0, weights, 0, weights.length);
    System.arraycopy(other.uses, 0, uses, 0, uses.length);
    System.arraycopy(other.settled, 0, settled, 0, settled.length);
  }
}
