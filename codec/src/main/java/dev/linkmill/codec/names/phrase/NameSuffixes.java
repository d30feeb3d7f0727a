package dev.linkmill.codec.names.phrase;

import dev.linkmill.codec.io.ByteWriter;
import java.util.Arrays;

/** Sorted names, each less the start that it shares with its {@link PhraseLayout#parent}. */
final class NameSuffixes {
  private final int[] shared;
  private final int[] offsets;

  /** The suffixes end to end, and then padding so that a whole phrase can be loaded anywhere. */
  private final byte[] bytes;

  NameSuffixes(byte[] names, int[] nameOffsets, int count) {
    shared = new int[count];
    offsets = new int[count + 1];
    // About two thirds of a URL are shared with the one before it.
    ByteWriter suffixes = new ByteWriter(nameOffsets[count] / 3 + PhraseLayout.MAX_PHRASE_BYTES);
    for (int ordinal = 0; ordinal < count; ordinal++) {
      int length = nameOffsets[ordinal + 1] - nameOffsets[ordinal];
      if (length > PhraseLayout.MAX_NAME_BYTES) {
        throw new IllegalArgumentException("name " + ordinal + " has " + length + " bytes");
      }
      int common = ordinal == 0 ? 0 : sharedBytes(names, nameOffsets, ordinal - 1, ordinal);
      if (PhraseLayout.startsBlock(ordinal)) {
        common = 0;
      } else if (PhraseLayout.startsBucket(ordinal)) {
        common = sharedBytes(names, nameOffsets, PhraseLayout.parent(ordinal), ordinal);
      }
      shared[ordinal] = common;
      suffixes.writeBytes(names, nameOffsets[ordinal] + common, length - common);
      offsets[ordinal + 1] = suffixes.size();
    }
    suffixes.writeBytes(new byte[PhraseLayout.MAX_PHRASE_BYTES], 0, PhraseLayout.MAX_PHRASE_BYTES);
    bytes = suffixes.array();
  }

  int count() {
    return shared.length;
  }

  byte[] bytes() {
    return bytes;
  }

  /** Where a suffix starts in {@link #bytes}, and the one before it ends. */
  int start(int ordinal) {
    return offsets[ordinal];
  }

  int totalBytes() {
    return offsets[count()];
  }

  /** How many bytes a name takes from its parent. */
  int shared(int ordinal) {
    return shared[ordinal];
  }

  /** How many bytes at the end of the name before are not part of this one. */
  int dropped(int ordinal) {
    return shared[ordinal - 1] + offsets[ordinal] - offsets[ordinal - 1] - shared[ordinal];
  }

  private static int sharedBytes(byte[] names, int[] offsets, int lower, int higher) {
    int lowerStart = offsets[lower];
    int higherStart = offsets[higher];
    int common =
        Arrays.mismatch(
            names, lowerStart, offsets[lower + 1], names, higherStart, offsets[higher + 1]);
    boolean ascends =
        common >= 0
            && higherStart + common < offsets[higher + 1]
            && (lowerStart + common == offsets[lower + 1]
                || Byte.compareUnsigned(names[lowerStart + common], names[higherStart + common])
                    < 0);
    if (!ascends) {
      throw new IllegalArgumentException("name " + higher + " is not above the one before it");
    }
    return common;
  }
}
