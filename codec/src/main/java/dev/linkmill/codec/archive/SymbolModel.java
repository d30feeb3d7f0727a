package dev.linkmill.codec.archive;

import dev.linkmill.codec.ans.AnsEncoder;
import dev.linkmill.codec.ans.BitCoder;
import dev.linkmill.codec.ans.BitProbabilities;
import dev.linkmill.codec.context.ContextTree;
import dev.linkmill.codec.context.TrainingSamples;
import dev.linkmill.codec.context.TreeLearner;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The tree of one kind of symbol, and the probabilities with which its leaves start each block. A
 * probability is stored as a level on a scale of odds; level 0 means that nothing is known.
 * Immutable.
 */
final class SymbolModel {
  private static final int EVEN_LEVEL = 11;
  private static final int LAST_LEVEL = 2 * EVEN_LEVEL - 1;
  private static final int[] PROBABILITIES =
      IntStream.rangeClosed(0, LAST_LEVEL).map(SymbolModel::probabilityOf).toArray();

  /**
   * The starting probability of the bit after a number's leading one. It is below a half, because
   * larger numbers are rarer even within one class.
   */
  private static final int SECOND_BIT_PROBABILITY = BitProbabilities.of(AnsEncoder.TOTAL / 16 * 7);

  // The costs that the tree learner is charged, in bits. The last two trade size for the speed of
  // decoding.
  private static final double SPLIT_BITS = 24;
  private static final double LEVEL_BITS = 3;
  private static final double STEP_BITS = 0.008;
  private static final double ENTRY_BITS = 0.16;

  /** However much data a sample stands for, a split must stand out from the sample's own noise. */
  private static final double NOISE_SHARE = 0.4;

  private static final int FEWEST_SAMPLES = 4;

  /** Added to the counts of ones and of zeros, so that few samples give cautious odds. */
  private static final double PRIOR_COUNT = 0.4;

  private final SymbolKind kind;
  private final ContextTree tree;

  /** For each leaf, a level for each unary context. Only zeros follow a zero. */
  private final byte[] levels;

  private SymbolModel(SymbolKind kind, ContextTree tree, byte[] levels) {
    this.kind = kind;
    this.tree = tree;
    this.levels = levels;
  }

  static SymbolModel blank(SymbolKind kind) {
    return new SymbolModel(
        kind, ContextTree.singleLeaf(kind.inputs), new byte[kind.unaryContexts()]);
  }

  /**
   * Learns a model from sampled choices, or from the classes of sampled numbers. {@code coverage}
   * is the share of the graph from which the samples were drawn.
   */
  static SymbolModel learn(SymbolKind kind, TrainingSamples samples, double coverage) {
    double share = NOISE_SHARE + (1 - NOISE_SHARE) * coverage / samples.weight();
    TreeLearner.Result learned =
        TreeLearner.learn(
            samples,
            new TreeLearner.Costs(SPLIT_BITS * share, LEVEL_BITS * share, STEP_BITS, ENTRY_BITS));
    int width = kind.unaryContexts();
    byte[] levels = new byte[learned.tree().leafCount() * width];
    for (int leaf = 0; leaf < learned.tree().leafCount(); leaf++) {
      int[] counts = learned.leafCounts().get(leaf);
      int reached = Arrays.stream(counts).sum();
      for (int place = 0; place < width && reached >= FEWEST_SAMPLES; reached -= counts[place++]) {
        levels[leaf * width + place] = levelOf(reached - counts[place], counts[place]);
      }
    }
    return new SymbolModel(kind, learned.tree(), levels);
  }

  ContextTree tree() {
    return tree;
  }

  int[] startingProbabilities() {
    int[] probabilities = new int[tree.leafCount() * kind.contextsPerLeaf];
    Arrays.fill(probabilities, SECOND_BIT_PROBABILITY);
    int width = kind.unaryContexts();
    for (int leaf = 0; leaf < tree.leafCount(); leaf++) {
      for (int place = 0; place < width; place++) {
        probabilities[leaf * kind.contextsPerLeaf + place] =
            PROBABILITIES[levels[leaf * width + place]];
      }
    }
    return probabilities;
  }

  /**
   * With a writing coder, writes this model and returns an equal one. With a reading coder, ignores
   * this model and returns the one that was read.
   */
  SymbolModel code(BitCoder coder) {
    ContextTree codedTree = tree.code(coder);
    int width = kind.unaryContexts();
    byte[] coded = Arrays.copyOf(levels, codedTree.leafCount() * width);
    int[] probabilities = BitProbabilities.even(width * LAST_LEVEL);
    for (int first = 0; first < coded.length; first += width) {
      for (int place = 0, level = 1; place < width && level > 0; place++) {
        level = codeLevel(coder, probabilities, place * LAST_LEVEL, coded[first + place]);
        coded[first + place] = (byte) level;
      }
    }
    return new SymbolModel(kind, codedTree, coded);
  }

  /** A binary search for the level, with a context for each point of division. */
  private static int codeLevel(BitCoder coder, int[] probabilities, int firstContext, int level) {
    if (!coder.bit(probabilities, firstContext, level > 0)) {
      return 0;
    }
    int low = 1;
    for (int high = LAST_LEVEL; low < high; ) {
      int middle = (low + high) / 2;
      if (coder.bit(probabilities, firstContext + middle, level > middle)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static byte levelOf(int ones, int zeros) {
    double odds = (ones + PRIOR_COUNT) / (zeros + PRIOR_COUNT);
    long level = EVEN_LEVEL + Math.round(StrictMath.log(odds) / StrictMath.log(2));
    return (byte) Math.max(1, Math.min(level, LAST_LEVEL));
  }

  /** Returns the probability of a one at {@code level}. Each level doubles the odds. */
  private static int probabilityOf(int level) {
    if (level == 0) {
      return BitProbabilities.EVEN;
    }
    int rare = AnsEncoder.TOTAL / (1 + (1 << Math.abs(level - EVEN_LEVEL)));
    return BitProbabilities.of(level > EVEN_LEVEL ? AnsEncoder.TOTAL - rare : rare);
  }
}
