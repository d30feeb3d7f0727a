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
 * The tree of one kind of symbol, and the chances with which its leaves start each block. A chance
 * is stored as a level on a scale of odds; level 0 means that nothing is known. Immutable.
 */
final class SymbolModel {
  private static final int EVEN_LEVEL = 11;
  private static final int LAST_LEVEL = 2 * EVEN_LEVEL - 1;
  private static final int[] CHANCES =
      IntStream.rangeClosed(0, LAST_LEVEL).map(SymbolModel::chanceOf).toArray();

  /** Numbers grow rarer as they grow larger, within a class too. */
  private static final int SECOND_BIT_CHANCE = BitProbabilities.of(AnsEncoder.TOTAL / 16 * 7);

  // What the learner is charged, in bits. The last two trade size for the speed of decoding.
  private static final double SPLIT_BITS = 24;
  private static final double LEVEL_BITS = 3;
  private static final double STEP_BITS = 0.008;
  private static final double ENTRY_BITS = 0.16;

  /** However much data a sample stands for, a split must stand out from the sample's own noise. */
  private static final double NOISE_SHARE = 0.4;

  private static final int FEWEST_SAMPLES = 4;

  private final SymbolKind symbol;
  private final ContextTree tree;

  /** For each leaf, a level for each unary context. Only zeros follow a zero. */
  private final byte[] levels;

  private SymbolModel(SymbolKind symbol, ContextTree tree, byte[] levels) {
    this.symbol = symbol;
    this.tree = tree;
    this.levels = levels;
  }

  static SymbolModel blank(SymbolKind symbol) {
    return new SymbolModel(
        symbol, ContextTree.singleLeaf(symbol.inputs), new byte[symbol.unaryContexts()]);
  }

  /** Learns from the choices, or the classes of the numbers, in {@code coverage} of a graph. */
  static SymbolModel learn(SymbolKind symbol, TrainingSamples samples, double coverage) {
    double share = NOISE_SHARE + (1 - NOISE_SHARE) * coverage / samples.weight();
    TreeLearner.Result learned =
        TreeLearner.learn(
            samples,
            new TreeLearner.Costs(SPLIT_BITS * share, LEVEL_BITS * share, STEP_BITS, ENTRY_BITS));
    int width = symbol.unaryContexts();
    byte[] levels = new byte[learned.tree().leafCount() * width];
    for (int leaf = 0; leaf < learned.tree().leafCount(); leaf++) {
      int[] counts = learned.leafCounts().get(leaf);
      int reached = Arrays.stream(counts).sum();
      for (int place = 0; place < width && reached >= FEWEST_SAMPLES; reached -= counts[place++]) {
        levels[leaf * width + place] = levelOf(reached - counts[place], counts[place]);
      }
    }
    return new SymbolModel(symbol, learned.tree(), levels);
  }

  ContextTree tree() {
    return tree;
  }

  int[] startingChances() {
    int[] chances = new int[tree.leafCount() * symbol.contextsPerLeaf];
    Arrays.fill(chances, SECOND_BIT_CHANCE);
    int width = symbol.unaryContexts();
    for (int leaf = 0; leaf < tree.leafCount(); leaf++) {
      for (int place = 0; place < width; place++) {
        chances[leaf * symbol.contextsPerLeaf + place] = CHANCES[levels[leaf * width + place]];
      }
    }
    return chances;
  }

  /** Writes this model and returns an equal one, or reads a model and ignores this one. */
  SymbolModel code(BitCoder coder) {
    ContextTree codedTree = tree.code(coder);
    int width = symbol.unaryContexts();
    byte[] coded = Arrays.copyOf(levels, codedTree.leafCount() * width);
    int[] chances = BitProbabilities.even(width * LAST_LEVEL);
    for (int first = 0; first < coded.length; first += width) {
      for (int place = 0, level = 1; place < width && level > 0; place++) {
        level = codeLevel(coder, chances, place * LAST_LEVEL, coded[first + place]);
        coded[first + place] = (byte) level;
      }
    }
    return new SymbolModel(symbol, codedTree, coded);
  }

  /** A binary search for the level, with a context for each point of division. */
  private static int codeLevel(BitCoder coder, int[] chances, int firstContext, int level) {
    if (!coder.bit(chances, firstContext, level > 0)) {
      return 0;
    }
    int low = 1;
    for (int high = LAST_LEVEL; low < high; ) {
      int middle = (low + high) / 2;
      if (coder.bit(chances, firstContext + middle, level > middle)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static byte levelOf(int ones, int zeros) {
    double odds = (ones + 0.4) / (zeros + 0.4);
    long level = EVEN_LEVEL + Math.round(StrictMath.log(odds) / StrictMath.log(2));
    return (byte) Math.max(1, Math.min(level, LAST_LEVEL));
  }

  /** Each level doubles the odds of a one. */
  private static int chanceOf(int level) {
    if (level == 0) {
      return BitProbabilities.EVEN;
    }
    int rare = AnsEncoder.TOTAL / (1 + (1 << Math.abs(level - EVEN_LEVEL)));
    return BitProbabilities.of(level > EVEN_LEVEL ? AnsEncoder.TOTAL - rare : rare);
  }
}
