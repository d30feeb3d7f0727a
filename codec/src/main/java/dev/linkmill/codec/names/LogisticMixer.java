package dev.linkmill.codec.names;

import dev.linkmill.codec.ans.AnsEncoder;
import dev.linkmill.codec.bits.Bits;
import java.util.Arrays;

/**
 * Codes a bit from the counters of four contexts, by logistic mixing (Mahoney, "Adaptive Weighing
 * of Context Models for Lossless Data Compression"). A counter's weight depends on how often it has
 * been used, because most contexts in a block of names have been seen only a few times.
 */
final class LogisticMixer {
  /** The encoder and the decoder implement the same call, so that both run the same model code. */
  interface Coder {
    /**
     * Writes and returns {@code bit}, or ignores it and returns the bit that was written.
     *
     * @param probability of a one, in 65,536ths
     */
    int code(int bit, int probability);
  }

  private static final int INPUTS = 4;
  private static final int AGES = 8;
  private static final int ONE = AnsEncoder.TOTAL;
  private static final int WEIGHT_BITS = 16;
  private static final int FIRST_WEIGHT = (5 << WEIGHT_BITS) / 16;
  private static final int LEARNING_SHIFT = 13;

  /** A set of weights learns half as fast each time its uses grow fourfold from here. */
  private static final int EAGER_USES = 512;

  /**
   * To save time, the first counter codes a bit without mixing once it has this many uses and is
   * within {@link #SETTLED_DOUBT} of certainty.
   */
  private static final int SETTLED_USES = 32;

  private static final int SETTLED_DOUBT = 512;

  /** Log-odds are in 256ths. */
  private static final double LOGIT_SCALE = 256;

  private static final int LOGIT_LIMIT = 2800;
  private static final int LOGIT_STEP_BITS = 4;
  private static final short[] LOGITS = new short[ONE >>> LOGIT_STEP_BITS];
  private static final char[] PROBABILITIES = new char[2 * LOGIT_LIMIT + 1];

  static {
    for (int step = 0; step < LOGITS.length; step++) {
      double odds = (step + 0.5) / (LOGITS.length - step - 0.5);
      LOGITS[step] = (short) Math.round(LOGIT_SCALE * StrictMath.log(odds));
    }
    for (int logit = -LOGIT_LIMIT; logit <= LOGIT_LIMIT; logit++) {
      PROBABILITIES[logit + LOGIT_LIMIT] =
          (char) Math.round(ONE / (1 + StrictMath.exp(-logit / LOGIT_SCALE)));
    }
  }

  private final Coder coder;
  private final ContextCounters counters = new ContextCounters();
  private final int[] weights;
  private final int[] setUses;

  LogisticMixer(Coder coder, int weightSets) {
    this.coder = coder;
    weights = new int[weightSets * INPUTS * AGES];
    Arrays.fill(weights, FIRST_WEIGHT);
    setUses = new int[weightSets];
  }

  /**
   * Codes a bit as {@link Coder#code} does. The four inputs are spelled out because loops this
   * short take longer than their bodies.
   */
  int code(int bit, int weightSet, int node, int first, int second, int third, int fourth) {
    int slot0 = counters.find(first, node);
    int counter0 = counters.get(slot0);
    int alone = ContextCounters.probability(counter0);
    if (ContextCounters.uses(counter0) >= SETTLED_USES
        && (alone < SETTLED_DOUBT || alone >= ONE - SETTLED_DOUBT)) {
      int coded = coder.code(bit, Math.max(1, alone));
      counters.learn(slot0, counter0, coded);
      return coded;
    }
    int slot1 = counters.find(second, node);
    int counter1 = counters.get(slot1);
    int slot2 = counters.find(third, node);
    int counter2 = counters.get(slot2);
    int slot3 = counters.find(fourth, node);
    int counter3 = counters.get(slot3);
    int base = weightSet * INPUTS;
    long sum =
        weighted(base, counter0)
            + weighted(base + 1, counter1)
            + weighted(base + 2, counter2)
            + weighted(base + 3, counter3);
    int logit = (int) Math.max(-LOGIT_LIMIT, Math.min(LOGIT_LIMIT, sum >> WEIGHT_BITS));
    int probability = PROBABILITIES[logit + LOGIT_LIMIT];
    int coded = coder.code(bit, probability);
    int error = (coded * ONE - probability) >> (Bits.width(setUses[weightSet]++ / EAGER_USES) / 2);
    learn(base, slot0, counter0, coded, error);
    learn(base + 1, slot1, counter1, coded, error);
    learn(base + 2, slot2, counter2, coded, error);
    learn(base + 3, slot3, counter3, coded, error);
    return coded;
  }

  private long weighted(int input, int counter) {
    return (long) weights[weightIndex(input, counter)] * logit(counter);
  }

  private void learn(int input, int slot, int counter, int bit, int error) {
    int half = 1 << (LEARNING_SHIFT - 1);
    weights[weightIndex(input, counter)] += (logit(counter) * error + half) >> LEARNING_SHIFT;
    counters.learn(slot, counter, bit);
  }

  private static int weightIndex(int input, int counter) {
    return input * AGES + Bits.width(ContextCounters.uses(counter));
  }

  private static int logit(int counter) {
    return LOGITS[ContextCounters.probability(counter) >>> LOGIT_STEP_BITS];
  }
}
