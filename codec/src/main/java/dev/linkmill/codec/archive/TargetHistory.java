package dev.linkmill.codec.archive;

import dev.linkmill.codec.bits.Bits;
import java.util.Arrays;

/**
 * What a block has seen of each target. The table is direct-mapped: a target that is used takes the
 * entry from whichever target held it.
 */
final class TargetHistory {
  /** The entry that {@link #find} returns for a target that is not in the table. */
  private static final int UNSEEN = 0;

  private static final int MAX_BITS = 15;
  private static final int TARGET = 0;
  private static final int LAST_SOURCE = 1;
  private static final int FOLLOWER = 2;

  /** The column that holds the number of uses less one, so that an empty entry is -1 throughout. */
  private static final int USES = 3;

  private static final int STRIDE = 4;

  private int[] table = new int[0];
  private int mask;

  void begin(int linkCount) {
    mask = (1 << Math.min(MAX_BITS, Bits.width(linkCount) + 1)) - 1;
    int length = (mask + 2) * STRIDE;
    if (table.length < length) {
      table = new int[length];
    }
    Arrays.fill(table, 0, length, -1);
  }

  int find(int target) {
    int entry = placeOf(target);
    return table[entry + TARGET] == target ? entry : UNSEEN;
  }

  /** The latest node that links to the target, or -1. */
  int lastSource(int entry) {
    return table[entry + LAST_SOURCE];
  }

  /** The target that follows this one in the list of {@link #lastSource}, or -1. */
  int follower(int entry) {
    return table[entry + FOLLOWER];
  }

  int uses(int entry) {
    return table[entry + USES] + 1;
  }

  int usesOf(int target) {
    return uses(find(target));
  }

  void use(int target, int source, int follower) {
    int entry = placeOf(target);
    table[entry + USES] = table[entry + TARGET] == target ? table[entry + USES] + 1 : 0;
    table[entry + TARGET] = target;
    table[entry + LAST_SOURCE] = source;
    table[entry + FOLLOWER] = follower;
  }

  private int placeOf(int target) {
    return ((target & mask) + 1) * STRIDE;
  }
}
