package dev.linkmill.codec.context;

import dev.linkmill.codec.ans.BitCoder;
import dev.linkmill.codec.ans.BitProbabilities;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * A decision tree that maps the {@link ContextFeatures} of a symbol to a context, its leaf (section
 * 4.2 of Versari's thesis). A split goes right if its input is above its threshold. No split on the
 * key lies below a split on a property. Leaves are numbered from the left. Immutable.
 */
public final class ContextTree {
  private static final int MAX_DEPTH = 32;
  private static final int MAX_SPLITS = (1 << 12) - 1;
  private static final int LINK_SHIFT = 8;
  private static final int LEAF = Byte.MIN_VALUE;

  private final ContextFeatures inputs;

  /**
   * The nodes in preorder. From its highest bits down, a node holds 32 bits of threshold, 24 bits
   * for the place of the right child or for the leaf's number, and a signed byte. The byte is the
   * index of a property, a negative number for a field, or {@link #LEAF}.
   */
  private final long[] nodes;

  private final int[] shifts;

  /**
   * Caches the result of {@link #enter} for each key: one more than the leaf's number, or the
   * complement of the place of the first split on a property. An element is 0 until it is first
   * needed. Racing threads write equal values.
   */
  private final short[] entries;

  private ContextTree(ContextFeatures inputs, long[] nodes) {
    this.inputs = inputs;
    this.nodes = nodes;
    shifts = inputs.shifts();
    entries = new short[property(nodes[0]) == LEAF ? 1 : 1 << shifts[inputs.fieldCount()]];
  }

  /** The tree that tells no symbols apart. */
  public static ContextTree singleLeaf(ContextFeatures inputs) {
    Builder builder = new Builder(inputs);
    builder.leaf();
    return builder.build();
  }

  public int leafCount() {
    return (nodes.length + 1) / 2;
  }

  /** Follows the splits on the key. The entry is negative if {@link #leafOf} needs properties. */
  public int enter(int key) {
    int entry = entries[key & (entries.length - 1)];
    if (entry == 0) {
      entry = follow(key);
      entries[key & (entries.length - 1)] = (short) entry;
    }
    return entry;
  }

  public int leafOf(int entry, int[] properties) {
    if (entry > 0) {
      return entry - 1;
    }
    int place = ~entry;
    long node = nodes[place];
    do {
      // Loading in each branch keeps the branch, which beats a conditional move on real data.
      if (properties[property(node)] > threshold(node)) {
        place = link(node);
        node = nodes[place];
      } else {
        node = nodes[++place];
      }
    } while (property(node) >= 0);
    return link(node);
  }

  /**
   * With a writing coder, writes this tree and returns an equal one. With a reading coder, ignores
   * this tree and returns the one that was read.
   */
  public ContextTree code(BitCoder coder) {
    TreeCoder treeCoder = new TreeCoder(coder);
    treeCoder.subtree(0, 0);
    return treeCoder.copy.build();
  }

  private int follow(int key) {
    int place = 0;
    for (long node = nodes[0]; property(node) < 0; node = nodes[place]) {
      if (property(node) == LEAF) {
        return link(node) + 1;
      }
      int value = ContextFeatures.field(key, shifts, property(node) + shifts.length - 1);
      place = value > threshold(node) ? link(node) : place + 1;
    }
    return ~place;
  }

  private static int property(long node) {
    return (byte) node;
  }

  private static int link(long node) {
    return (int) node >>> LINK_SHIFT;
  }

  private static int threshold(long node) {
    return (int) (node >> Integer.SIZE);
  }

  private final class TreeCoder {
    private static final int BIN_CONTEXTS = 1 + BitCoder.NUMBER_CONTEXTS;

    private final BitCoder coder;
    private final Builder copy = new Builder(inputs);
    private final int[] splitProbabilities = BitProbabilities.even(MAX_DEPTH);
    private final int[] inputProbabilities = BitProbabilities.even(inputs.count());
    private final int[] binProbabilities = BitProbabilities.even(inputs.count() * BIN_CONTEXTS);

    TreeCoder(BitCoder coder) {
      this.coder = coder;
    }

    void subtree(int depth, int firstInput) {
      long node = nodes[Math.min(copy.nodes.size(), nodes.length - 1)];
      if (!copy.maySplit(depth) || !coder.bit(splitProbabilities, depth, property(node) != LEAF)) {
        copy.leaf();
        return;
      }
      int input = property(node) + inputs.fieldCount() - firstInput;
      input =
          firstInput
              + coder.unary(inputProbabilities, firstInput, input, inputs.count() - 1 - firstInput);
      int split = copy.split(input, bin(input, SplitThresholds.binOf(threshold(node))));
      int firstBelow = input < inputs.fieldCount() ? 0 : inputs.fieldCount();
      subtree(depth + 1, firstBelow);
      copy.turnRight(split);
      subtree(depth + 1, firstBelow);
    }

    private int bin(int input, int bin) {
      int context = input * BIN_CONTEXTS;
      int middle = SplitThresholds.binOf(-1);
      boolean below = coder.bit(binProbabilities, context, bin < middle);
      int nearest = below ? middle - 1 : middle;
      int distance = coder.number(binProbabilities, context + 1, Math.abs(bin - nearest), nearest);
      return below ? nearest - distance : nearest + distance;
    }
  }

  /** Builds a tree from nodes that are given in preorder. */
  static final class Builder {
    private final ContextFeatures inputs;
    private final LongArrayList nodes = new LongArrayList();
    private int leafCount;

    Builder(ContextFeatures inputs) {
      this.inputs = inputs;
    }

    boolean maySplit(int depth) {
      return depth < MAX_DEPTH && nodes.size() - leafCount < MAX_SPLITS;
    }

    void leaf() {
      nodes.add((long) leafCount++ << LINK_SHIFT | (LEAF & 0xff));
    }

    /**
     * Adds a split and returns its place, which the caller passes to {@link #turnRight} once the
     * left subtree is complete.
     */
    int split(int input, int lastLeftBin) {
      int property = input - inputs.fieldCount();
      nodes.add((long) SplitThresholds.top(lastLeftBin) << Integer.SIZE | (property & 0xff));
      return nodes.size() - 1;
    }

    void turnRight(int split) {
      nodes.set(split, nodes.getLong(split) | (long) nodes.size() << LINK_SHIFT);
    }

    ContextTree build() {
      return new ContextTree(inputs, nodes.toLongArray());
    }
  }
}
