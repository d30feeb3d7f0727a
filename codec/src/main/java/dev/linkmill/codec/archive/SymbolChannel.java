package dev.linkmill.codec.archive;

import dev.linkmill.codec.ans.BitCoder;
import dev.linkmill.codec.bits.Bits;
import dev.linkmill.codec.context.ContextTree;
import dev.linkmill.codec.context.TrainingSamples;
import org.jspecify.annotations.Nullable;

/**
 * Codes one kind of symbol, in the context that the kind's tree picks. The caller passes the key to
 * {@link #needsProperties}, fills in {@link #properties} if that returns true, and then codes the
 * symbol. As with {@link BitCoder}, a reader ignores the values that it is given.
 */
final class SymbolChannel {
  final int[] properties;

  private final ContextTree tree;
  private final int contextsPerLeaf;
  private final int[] startingProbabilities;
  private final int[] probabilities;
  private BitCoder coder;
  private @Nullable TrainingSamples samples;
  private int key;
  private int entry;

  SymbolChannel(SymbolKind kind, SymbolModel model, BitCoder coder) {
    this.coder = coder;
    properties = new int[kind.inputs.propertyCount()];
    tree = model.tree();
    contextsPerLeaf = kind.contextsPerLeaf;
    startingProbabilities = model.startingProbabilities();
    probabilities = startingProbabilities.clone();
  }

  /** Starts a block, with the probabilities that the model gives. */
  void begin(BitCoder newCoder) {
    coder = newCoder;
    System.arraycopy(startingProbabilities, 0, probabilities, 0, probabilities.length);
  }

  /** Sends all further symbols to {@code newSamples} instead of coding them. */
  void divert(TrainingSamples newSamples) {
    samples = newSamples;
  }

  /** Takes the key of the next symbol, and returns whether its properties are needed too. */
  boolean needsProperties(int newKey) {
    key = newKey;
    entry = tree.enter(newKey);
    return entry < 0 || samples != null;
  }

  boolean flag(boolean flag) {
    if (samples != null) {
      samples.offer(key, properties, flag ? 1 : 0);
      return flag;
    }
    return coder.bit(probabilities, leaf(), flag);
  }

  int choice(int choice) {
    if (samples != null) {
      samples.offer(key, properties, choice);
      return choice;
    }
    return coder.unary(probabilities, leaf() * contextsPerLeaf, choice, contextsPerLeaf);
  }

  int number(int value, int maximum) {
    if (maximum == 0) {
      return 0;
    }
    if (samples != null) {
      samples.offer(key, properties, Bits.width(value));
      return value;
    }
    return coder.number(probabilities, leaf() * contextsPerLeaf, value, maximum);
  }

  private int leaf() {
    return tree.leafOf(entry, properties);
  }
}
