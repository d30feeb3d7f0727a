package dev.linkmill.codec.names;

import dev.linkmill.codec.bits.HybridIntegers;
import dev.linkmill.codec.huffman.CodeFamily;
import java.util.List;

/** The symbols of {@link NameFormat#COMPACT}: LZ77 over a block's tokens. */
final class CopyLayout {
  /** This step copies earlier tokens. A smaller step is a byte, or {@link TokenBlock#END}. */
  static final int COPY = TokenBlock.END + 1;

  static final int SHORTEST_COPY = 4;

  static final CodeFamily STEP = CodeFamily.first(COPY + 1, TokenBlock.END + 1);
  static final CodeFamily DROP = STEP.next(new HybridIntegers(6, 2, 0), 1);
  static final CodeFamily LENGTH = DROP.next(new HybridIntegers(5, 2, 0), 1);
  static final CodeFamily DISTANCE = LENGTH.next(new HybridIntegers(2, 2, 0), 1);
  static final List<CodeFamily> FAMILIES = List.of(STEP, DROP, LENGTH, DISTANCE);

  private CopyLayout() {}

  /** The context of the step at {@code position} is the token before it. */
  static int stepContext(int[] tokens, int position) {
    return position == 0 ? TokenBlock.END : Math.min(tokens[position - 1], TokenBlock.END);
  }
}
