package dev.linkmill.codec.huffman;

import java.util.Arrays;
import java.util.List;

/** How often each symbol of a format occurs in each context. */
public final class SymbolHistogram {
  private static final int[] UNUSED = {};

  private final List<CodeFamily> families;
  private final int[][] counts;

  public SymbolHistogram(List<CodeFamily> families) {
    this.families = families;
    counts = new int[families.get(families.size() - 1).endContext()][];
    Arrays.fill(counts, UNUSED);
  }

  /** Counts a symbol in a context, which is numbered among the contexts of all families. */
  public void add(int context, int symbol) {
    if (counts[context].length == 0) {
      counts[context] = new int[familyOf(context).symbolCount()];
    }
    counts[context][symbol]++;
  }

  public void add(SymbolBuffer symbols) {
    for (int index = 0; index < symbols.size(); index++) {
      add(symbols.context(index), symbols.symbol(index));
    }
  }

  List<CodeFamily> families() {
    return families;
  }

  int contextCount() {
    return counts.length;
  }

  /**
   * Returns the count of each symbol in a context. The array is empty for a context that never
   * occurred, which keeps tiny streams cheap.
   */
  int[] counts(int context) {
    return counts[context];
  }

  private CodeFamily familyOf(int context) {
    int family = 0;
    while (families.get(family).endContext() <= context) {
      family++;
    }
    return families.get(family);
  }
}
