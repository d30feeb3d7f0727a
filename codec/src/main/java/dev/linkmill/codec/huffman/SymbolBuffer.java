package dev.linkmill.codec.huffman;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/** A growing sequence of integers, each split into a symbol and raw bits, that awaits its codes. */
public final class SymbolBuffer {
  private long[] entries;
  private int size;

  public SymbolBuffer() {
    this(new long[64], 0);
  }

  private SymbolBuffer(long[] entries, int size) {
    this.entries = entries;
    this.size = size;
  }

  public void add(CodeFamily family, int context, int value) {
    if (size == entries.length) {
      entries = LongArrays.grow(entries, size + 1);
    }
    long symbol =
        ((long) family.firstContext() + context) << Character.SIZE | family.integers().token(value);
    entries[size++] = symbol << Integer.SIZE | family.integers().rawBits(value);
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  /** A copy with no room to spare. */
  public SymbolBuffer copy() {
    return new SymbolBuffer(Arrays.copyOf(entries, size), size);
  }

  int context(int index) {
    return (int) (entries[index] >>> (Integer.SIZE + Character.SIZE));
  }

  int symbol(int index) {
    return (char) (entries[index] >>> Integer.SIZE);
  }

  int rawBits(int index) {
    return (int) entries[index];
  }
}
