package dev.linkmill.codec.order;

import java.util.Arrays;

/**
 * Cuts a part of a graph in two for {@link RecursiveBisection}. A list with {@code d} members among
 * the {@code n} nodes of a side is taken to cost {@code d log(n / (d + 1))} bits there, and a node
 * changes sides whenever that saves bits.
 *
 * <p>The paper swaps nodes in pairs, all at once, between sides of equal size. Here they move one
 * at a time, so a cut can follow the edge of a cluster, and two nodes never trade places in vain.
 */
final class PartitionRefiner {
  private static final int MOST_ROUNDS = 20;

  /** A cut is done after a round in which at most one node in this many moved. */
  private static final int SETTLED = 1000;

  /** Each side keeps at least one node in this many, which bounds the depth of the recursion. */
  private static final int SMALLEST_SIDE = 8;

  /** A smaller saving than this is taken to be a rounding error. */
  private static final double LEAST_SAVING = 1e-4;

  /** How much {@code d log(d + 1)} grows from {@code d - 1} to {@code d}. */
  private final float[] growth;

  PartitionRefiner(int nodeCount) {
    growth = new float[nodeCount + 2];
    double previous = 0;
    for (int members = 1; members < growth.length; members++) {
      // StrictMath is used because the result of Math.log may differ between machines.
      double current = members * StrictMath.log(members + 1);
      growth[members] = (float) (current - previous);
      previous = current;
    }
  }

  /** Returns the side of each node, 0 or 1. Neither side is empty. */
  byte[] cut(BisectionPart part) {
    Cut cut = new Cut(part);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      if (cut.improve() <= part.size() / SETTLED) {
        break;
      }
    }
    return cut.sides;
  }

  private final class Cut {
    private final BisectionPart part;
    private final byte[] sides;
    private final int[] sizes = new int[2];

    /** At {@code 2 * list + side}: how many members the list has on that side. */
    private final int[] members;

    /** Starts from the middle of the order that the nodes have. */
    Cut(BisectionPart part) {
      this.part = part;
      sides = new byte[part.size()];
      members = new int[2 * part.listCount];
      Arrays.fill(sides, part.size() / 2, part.size(), (byte) 1);
      for (int node = 0; node < part.size(); node++) {
        count(node, 1);
      }
    }

    /** Gives each node a turn, and returns how many moved. */
    int improve() {
      int smallest = Math.max(1, part.size() / SMALLEST_SIDE);
      int moves = 0;
      for (int node = 0; node < part.size(); node++) {
        if (sizes[sides[node]] > smallest && saving(node) > LEAST_SAVING) {
          count(node, -1);
          sides[node] ^= 1;
          count(node, 1);
          moves++;
        }
      }
      return moves;
    }

    private double saving(int node) {
      int side = sides[node];
      int start = part.offsets[node];
      int end = part.offsets[node + 1];
      double saving = (end - start) * (double) (growth[sizes[side]] - growth[sizes[side ^ 1] + 1]);
      for (int entry = start; entry < end; entry++) {
        int here = 2 * part.lists[entry] + side;
        saving += growth[members[here ^ 1] + 1] - growth[members[here]];
      }
      return saving;
    }

    private void count(int node, int change) {
      int side = sides[node];
      sizes[side] += change;
      for (int entry = part.offsets[node]; entry < part.offsets[node + 1]; entry++) {
        members[2 * part.lists[entry] + side] += change;
      }
    }
  }
}
