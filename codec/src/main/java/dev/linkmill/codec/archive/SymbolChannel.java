package dev.linkmill.codec.archive;

import dev.linkmill.codec.ans.BitCoder;
import dev.linkmill.codec.bits.Bits;
import dev.linkmill.codec.context.ContextTree;
import dev.linkmill.codec.context.TrainingSamples;
import org.jspecify.annotations.Nullable;

/**
 * Codes one kind of symbol, in the context that its tree picks. The caller gives the key, fills in
 * {@link #properties} if it is asked to, and codes. As with {@link BitCoder}, a reader ignores the
 * values that it is given.
 */
final class SymbolChannel {
  final int[] properties;

  private final ContextTree tree;
  private final int contextsPerLeaf;
  private final int[] startingChances;
  private final int[] chances;
  private BitCoder coder;
  private @Nullable TrainingSamples samples;
  private int key;
  private int entry;

  SymbolChannel(SymbolKind symbol, SymbolModel model, BitCoder coder) {
    this.coder = coder;
    properties = new int[symbol.inputs.propertyCount()];
    tree = model.tree();
    contextsPerLeaf = symbol.contextsPerLeaf;
    startingChances = model.startingChances();
    chances = startingChances.clone();
  }

  /** Starts a block, with the chances that the model gives. */
  void begin(BitCoder newCoder) {
    coder = newCoder;
    System.arraycopy(startingChances, 0, chances, 0, chances.length);
  }

  /** From now on symbols go to the samples, and are not coded. */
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
    return coder.bit(chances, leaf(), flag);
  }

  int choice(int choice) {
    if (samples != null) {
      samples.offer(key, properties, choice);
      return choice;
    }
    return coder.unary(chances, leaf() * contextsPerLeaf, choice, contextsPerLeaf);
  }

  int number(int value, int maximum) {
    if (maximum == 0) {
      return 0;
    }
    if (samples != null) {
      samples.offer(key, properties, Bits.width(value));
      return value;
    }
    return coder.number(chances, leaf() * contextsPerLeaf, value, maximum);
  }

  private int leaf() {
    return tree.leafOf(entry, properties);
  }
}
