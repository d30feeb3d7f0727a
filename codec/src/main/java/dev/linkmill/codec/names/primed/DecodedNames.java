package dev.linkmill.codec.names.primed;

import java.util.Arrays;

/**
 * The names of a block, front-coded, as far as they have been decoded. One thread appends names,
 * and any thread may read those that {@link #holds} reports.
 */
public final class DecodedNames {
  private static final int OVERHEAD_BYTES = 128;

  private final int firstOrdinal;

  /** The bytes of each name after its shared prefix. The first name is here in full. */
  final byte[] suffixes;

  final int[] suffixStarts;
  final int[] shared;

  /** The decoder raises this after it has filled in a name, which publishes that name. */
  volatile int count;

  DecodedNames(BlockShape shape) {
    firstOrdinal = shape.firstOrdinal();
    suffixes = Arrays.copyOf(shape.separator(), shape.separator().length + shape.suffixBytes());
    suffixStarts = new int[shape.nameCount() + 1];
    shared = new int[shape.nameCount()];
  }

  public int firstOrdinal() {
    return firstOrdinal;
  }

  /** The first ordinal whose name has not been decoded. */
  public int endOrdinal() {
    return firstOrdinal + count;
  }

  public boolean holds(int ordinal) {
    return ordinal >= firstOrdinal && ordinal < endOrdinal();
  }

  public int length(int ordinal) {
    int index = ordinal - firstOrdinal;
    return shared[index] + suffixStarts[index + 1] - suffixStarts[index];
  }

  /**
   * Copies a name from its end to its start, and takes each shared prefix from the earlier names.
   *
   * @param held the ordinal of the name that {@code name} holds now, or -1
   */
  public void copy(int ordinal, byte[] name, int held) {
    int stop = held >= firstOrdinal && held <= ordinal ? held - firstOrdinal : -1;
    int missing = length(ordinal);
    for (int index = ordinal - firstOrdinal; index > stop && missing > 0; index--) {
      if (shared[index] < missing) {
        System.arraycopy(
            suffixes, suffixStarts[index], name, shared[index], missing - shared[index]);
        missing = shared[index];
      }
    }
  }

  public long heapBytes() {
    return OVERHEAD_BYTES + suffixes.length + 2L * Integer.BYTES * shared.length;
  }
}
