package dev.linkmill.codec.names;

import java.util.Arrays;

/** The names that a writer was given, checked, with the prefix that each shares with the last. */
final class SharedPrefixes {
  final byte[] bytes;
  final int[] offsets;

  /** The length of each name's shared prefix. There is a 0 after the last name's. */
  final int[] shared;

  SharedPrefixes(byte[] bytes, int[] offsets, int count) {
    this.bytes = bytes;
    this.offsets = offsets;
    shared = new int[count + 1];
    for (int ordinal = 0; ordinal < count; ordinal++) {
      if (length(ordinal) > NameFormat.MAXIMUM_NAME_BYTES) {
        throw new IllegalArgumentException(
            "name " + ordinal + " has " + length(ordinal) + " bytes");
      }
      shared[ordinal] = ordinal == 0 ? 0 : sharedWithPrevious(ordinal);
    }
  }

  int count() {
    return shared.length - 1;
  }

  int length(int ordinal) {
    return offsets[ordinal + 1] - offsets[ordinal];
  }

  /** Counts a token for each byte after a shared prefix, and one for the end of each name. */
  long tokens() {
    return (long) offsets[count()] - offsets[0] - Arrays.stream(shared).sum() + count();
  }

  private int sharedWithPrevious(int ordinal) {
    int previous = offsets[ordinal - 1];
    int start = offsets[ordinal];
    int end = offsets[ordinal + 1];
    int common = Arrays.mismatch(bytes, previous, start, bytes, start, end);
    if (common < 0
        || Arrays.compareUnsigned(bytes, previous + common, start, bytes, start + common, end)
            > 0) {
      throw new IllegalArgumentException("name " + ordinal + " is not above the one before it");
    }
    return common;
  }
}
