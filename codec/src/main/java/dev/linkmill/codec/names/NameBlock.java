package dev.linkmill.codec.names;

import dev.linkmill.codec.io.Section;
import dev.linkmill.codec.table.IndexedBlocks.Block;
import java.util.Arrays;

/** The names of one block, decompressed and checked but still front-coded. A block is immutable. */
final class NameBlock {
  private final Block place;

  /**
   * The bytes of each name after the prefix that it shares with the name before it. The first name
   * is here in full, including the block's separator.
   */
  private final byte[] suffixes;

  private final int[] suffixStarts;
  private final int[] shared;

  NameBlock(TokenBlock block, Section section, Block place) {
    this.place = place;
    int count = place.end() - place.first();
    if (count > block.size) {
      throw miscounted(section);
    }
    suffixes = Arrays.copyOf(block.separator, block.separator.length + block.size);
    suffixStarts = new int[count + 1];
    shared = new int[count + 1];
    int size = block.separator.length;
    int index = 0;
    for (int at = 0; at < block.size; at++) {
      int token = block.tokens[at];
      if (index == count) {
        throw miscounted(section);
      } else if (token < TokenBlock.END) {
        suffixes[size++] = (byte) token;
      } else {
        suffixStarts[index + 1] = size;
        int kept = length(place.first() + index) - (token - TokenBlock.END);
        if (kept < 0) {
          throw section.corrupt(place.offset(), "a name drops more bytes than it has");
        }
        shared[++index] = kept;
      }
    }
    if (index < count) {
      throw miscounted(section);
    }
  }

  int first() {
    return place.first();
  }

  int end() {
    return place.end();
  }

  int length(int ordinal) {
    int index = ordinal - place.first();
    return shared[index] + suffixStarts[index + 1] - suffixStarts[index];
  }

  /**
   * Copies the name of {@code ordinal} into {@code name}. The copy runs from the end of the name to
   * its start, and takes each shared prefix from the earlier names.
   *
   * @param held the ordinal of the name that {@code name} holds now, or -1
   */
  void copy(int ordinal, byte[] name, int held) {
    int stop = held >= place.first() && held <= ordinal ? held - place.first() : -1;
    int missing = length(ordinal);
    for (int index = ordinal - place.first(); index > stop && missing > 0; index--) {
      if (shared[index] < missing) {
        System.arraycopy(
            suffixes, suffixStarts[index], name, shared[index], missing - shared[index]);
        missing = shared[index];
      }
    }
  }

  private RuntimeException miscounted(Section section) {
    return section.corrupt(
        place.offset(), "a block does not hold its " + (place.end() - place.first()) + " names");
  }
}
