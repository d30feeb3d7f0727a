package dev.linkmill.codec.names.primed;

import static dev.linkmill.codec.names.primed.BitCounts.GRADES;
import static dev.linkmill.codec.names.primed.BitCounts.countsOf;
import static dev.linkmill.codec.names.primed.BitCounts.evidence;
import static dev.linkmill.codec.names.primed.BitCounts.grade;
import static dev.linkmill.codec.names.primed.BitCounts.logit;
import static dev.linkmill.codec.names.primed.MixerWeights.SETTLED_EXTRA_BITS;

import dev.linkmill.codec.bits.Bits;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Codes yes-or-no decisions by logistic mixing (Mahoney, "Adaptive Weighing of Context Models for
 * Lossless Data Compression"). It mixes what the primer counted in three contexts, what the block
 * has counted in two, and three biases that the primer learned.
 */
final class DecisionMixer {
  static final int INPUTS = 5;

  private static final int BLOCK_SLOTS = 1 << 14;
  private static final int CONTEXT_NUMBERS = 32;
  private static final int SLOT_SHIFT = 8;

  /** A bias has this many bits more than a logit. */
  private static final int BIAS_EXTRA_BITS = 4;

  private static final int LEARNING_SHIFT = 13;

  /** A set of weights learns half as fast each time its uses grow fourfold from here. */
  private static final int EAGER_USES = 512;

  /** An error smaller than this teaches the weights too little to be worth the time. */
  private static final int NEGLIGIBLE_ERROR = 512;

  private static final int SETTLED_LEARNING_SHIFT = 7;
  private static final int MOST_SETTLED = 65_500;

  final MixerWeights weights = new MixerWeights();

  private final Primer primer;
  private final @Nullable PrimerLesson lesson;
  private final char[] blockCounts = new char[BLOCK_SLOTS];
  private RangeCoder coder = new RangeCoder.Encoder();

  // The hashes of the current contexts.
  private int primerHash0;
  private int primerHash1;
  private int primerHash2;
  private int blockHash0;
  private int blockHash1;

  DecisionMixer(Primer primer, @Nullable PrimerLesson lesson) {
    this.primer = primer;
    this.lesson = lesson;
  }

  void begin(RangeCoder newCoder) {
    coder = newCoder;
    weights.copyFrom(primer.weights);
    Arrays.fill(blockCounts, (char) 0);
  }

  /** Chooses the contexts of the next decisions, which are numbered from {@code number} on. */
  void select(int number, long primer0, long primer1, long primer2, long block0, long block1) {
    primerHash0 = hash(primer0, number);
    primerHash1 = hash(primer1, number + 1);
    primerHash2 = hash(primer2, number + 2);
    blockHash0 = hash(block0, number + 3);
    blockHash1 = hash(block1, number + 4);
  }

  /**
   * Codes a bit as {@link RangeCoder#code} does. The inputs are spelled out because loops this
   * short take longer than their bodies.
   *
   * @param node tells apart the decisions that share the selected contexts
   */
  int code(int bit, int set, int node, int bias0, int bias1, int bias2) {
    char[] primed = primer.counts;
    char[] counted = blockCounts;
    int[] weight = weights.weights;
    int input0 = evidence(countsOf(primed[slot(primerHash0, node, primed)], primerHash0));
    int input1 = evidence(countsOf(primed[slot(primerHash1, node, primed)], primerHash1));
    int input2 = evidence(countsOf(primed[slot(primerHash2, node, primed)], primerHash2));
    int slot3 = slot(blockHash0, node, counted);
    int slot4 = slot(blockHash1, node, counted);
    int counts3 = countsOf(counted[slot3], blockHash0);
    int counts4 = countsOf(counted[slot4], blockHash1);
    int input3 = evidence(counts3);
    int input4 = evidence(counts4);
    int base = set * MixerWeights.SET_SIZE;
    int index0 = base + grade(input0);
    int index1 = base + GRADES + grade(input1);
    int index2 = base + 2 * GRADES + grade(input2);
    int index3 = base + 3 * GRADES + grade(input3);
    int index4 = base + 4 * GRADES + grade(input4);
    long sum =
        (long) weight[index0] * logit(input0)
            + (long) weight[index1] * logit(input1)
            + (long) weight[index2] * logit(input2)
            + (long) weight[index3] * logit(input3)
            + (long) weight[index4] * logit(input4);
    short[] biases = primer.biases;
    int bias = (biases[bias0] + biases[bias1] + biases[bias2]) >> BIAS_EXTRA_BITS;
    int probability = Logits.probability((int) (sum >> MixerWeights.WEIGHT_BITS) + bias);
    int coded = coder.code(bit, probability);
    counted[slot3] = BitCounts.afterInBlock(counts3, blockHash0, coded);
    counted[slot4] = BitCounts.afterInBlock(counts4, blockHash1, coded);
    int error = coded * RangeCoder.CERTAIN - probability;
    if (Math.abs(error) >= NEGLIGIBLE_ERROR) {
      int damped = error >> (Bits.width(weights.uses[set]++ / EAGER_USES) >> 1);
      weight[index0] += correction(input0, damped);
      weight[index1] += correction(input1, damped);
      weight[index2] += correction(input2, damped);
      weight[index3] += correction(input3, damped);
      weight[index4] += correction(input4, damped);
    }
    if (lesson != null) {
      noteBit(lesson, node, coded);
      lesson.adjustBias(bias0, error);
      lesson.adjustBias(bias1, error);
      lesson.adjustBias(bias2, error);
    }
    return coded;
  }

  /** Codes a bit that is nearly always a one from a single probability, to save time. */
  int codeSettled(int bit, int context) {
    int probability = weights.settled[context];
    int coded = coder.code(bit, Math.min(probability >> SETTLED_EXTRA_BITS, MOST_SETTLED));
    int target = (coded * RangeCoder.CERTAIN) << SETTLED_EXTRA_BITS;
    weights.settled[context] += (target - probability) >> SETTLED_LEARNING_SHIFT;
    return coded;
  }

  int codeRaw(int value, int bitCount) {
    return coder.codeRaw(value, bitCount);
  }

  private void noteBit(PrimerLesson pupil, int node, int bit) {
    pupil.noteBit(slot(primerHash0, node, primer.counts), primerHash0, bit);
    pupil.noteBit(slot(primerHash1, node, primer.counts), primerHash1, bit);
    pupil.noteBit(slot(primerHash2, node, primer.counts), primerHash2, bit);
  }

  private static int hash(long context, int number) {
    return (int)
        (((context * CONTEXT_NUMBERS + number + 1) * Symbols.GOLDEN_RATIO) >>> Integer.SIZE);
  }

  private static int slot(int hash, int node, char[] table) {
    return ((hash >>> SLOT_SHIFT) + node) & (table.length - 1);
  }

  private static int correction(int input, int error) {
    return (logit(input) * error + (1 << (LEARNING_SHIFT - 1))) >> LEARNING_SHIFT;
  }
}
