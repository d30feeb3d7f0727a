package dev.linkmill.codec.list;

import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.huffman.HuffmanEncoder;
import it.unimi.dsi.fastutil.ints.IntArrays;

/** The steps of one record, in reused arrays, and the search that finds them. Not thread-safe. */
final class EditScript {
  /**
   * The bits added to the price of each step. Of two scripts of about the same size, the one with
   * fewer steps is quicker to read.
   */
  private static final int STEP_SURCHARGE = 1;

  private static final int INITIAL_STEPS = 16;
  private static final int SIGN_SHIFT = Integer.SIZE - 1;

  private final Adjacency graph;
  private final HuffmanEncoder prices;

  private int[] symbols = new int[INITIAL_STEPS];
  private int[] values = new int[INITIAL_STEPS];
  private int size;

  private int context;
  private int lastContext;
  private long bits;

  /** Where a target can be added in two ways, {@code prices} decides. */
  EditScript(Adjacency graph, HuffmanEncoder prices) {
    this.graph = graph;
    this.prices = prices;
  }

  int size() {
    return size;
  }

  int symbol(int step) {
    return symbols[step];
  }

  int value(int step) {
    return values[step];
  }

  /**
   * Finds the edits that produce the list of {@code node} from the list {@code distance} nodes
   * before it, or from nothing if the distance is 0. Returns their price in bits. The search gives
   * up once the price reaches {@code limit}.
   */
  long find(int node, int distance, int firstContext, long limit) {
    size = 0;
    bits = 0;
    context = firstContext;
    int[] targets = graph.targets();
    int link = graph.start(node);
    int end = graph.end(node);
    int to = graph.end(node - distance);
    int next = distance == 0 ? to : graph.start(node - distance);
    int base = -1;
    while (bits < limit) {
      int kept = next;
      while (link < end && next < to && targets[link] == targets[next]) {
        link++;
        next++;
      }
      kept = next - kept;
      if (link == end) {
        if (next < to) {
          add(EditSteps.CUT, kept);
        }
        markLast();
        break;
      }
      int target = targets[link];
      int following = next < to ? targets[next] : Integer.MAX_VALUE;
      int count = 1;
      if (target < following) {
        addTarget(node, base, target);
        while (link + count < end
            && targets[link + count] == target + count
            && target + count < following) {
          count++;
        }
        addMore(EditSteps.RUN, count);
        link += count;
        base = targets[link - 1];
      } else if (following + distance == target
          && (next + 1 == to || targets[next + 1] != target)) {
        // A shift is not used if the target could be copied next, since that link of the reference
        // would then have to be dropped.
        add(EditSteps.SHIFT, kept);
        while (link + count < end
            && next + count < to
            && targets[next + count] + distance == targets[link + count]) {
          count++;
        }
        addMore(EditSteps.SHIFT_MORE, count);
        link += count;
        next += count;
        base = targets[link - 1];
      } else {
        while (next + count < to
            && targets[next + count] < target
            && targets[next + count] + distance != target) {
          count++;
        }
        next += count;
        if (next == to) {
          add(EditSteps.CUT, kept);
          base = following;
        } else {
          add(EditSteps.DROP, kept);
          addMore(EditSteps.DROP_MORE, count);
          base = targets[next - 1];
        }
      }
    }
    return bits;
  }

  /**
   * Adds a target by its gap from the base or by its offset from the node, whichever is cheaper.
   * The choice uses masks, since a branch on the side or on the price cannot be predicted.
   */
  private void addTarget(int node, int base, int target) {
    int below = (target - node) >> SIGN_SHIFT;
    int near = EditSteps.ABOVE + (below & (EditSteps.BELOW - EditSteps.ABOVE));
    int offset = (target - node) ^ below;
    int gap = target - base - 1;
    int nearPrice = prices.bitCount(context, EditSteps.symbol(near, offset));
    int nearIsCheaper =
        (nearPrice - prices.bitCount(context, EditSteps.symbol(EditSteps.GAP, gap))) >> SIGN_SHIFT;
    add(
        EditSteps.GAP + (nearIsCheaper & (near - EditSteps.GAP)),
        gap + (nearIsCheaper & (offset - gap)));
  }

  /** Extends the last step, which took one target, to {@code count} of them. */
  private void addMore(int operation, int count) {
    if (count > 1) {
      add(operation, count - 2);
    }
  }

  private void add(int operation, int value) {
    if (size == symbols.length) {
      symbols = IntArrays.grow(symbols, size + 1);
      values = IntArrays.grow(values, size + 1);
    }
    int symbol = EditSteps.symbol(operation, value);
    symbols[size] = symbol;
    values[size++] = value;
    bits += prices.bitCount(context, symbol) + STEP_SURCHARGE;
    lastContext = context;
    context = EditSteps.contextAfter(context, symbol);
  }

  private void markLast() {
    if (size > 0) {
      bits -= prices.bitCount(lastContext, symbols[size - 1]);
      symbols[size - 1] = EditSteps.asLast(symbols[size - 1]);
      bits += prices.bitCount(lastContext, symbols[size - 1]);
    }
  }
}
