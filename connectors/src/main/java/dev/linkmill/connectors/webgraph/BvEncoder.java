package dev.linkmill.connectors.webgraph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;

/**
 * Encodes the lists of consecutive nodes as Boldi and Vigna describe in "The WebGraph Framework I:
 * Compression Techniques", with WebGraph's default settings. Each list copies from whichever of the
 * last few makes it shortest.
 */
final class BvEncoder {
  static final int WINDOW = 7;
  static final int LONGEST_CHAIN = 3;

  private final int[] targets;
  private final long[] ids;
  private final BvBitOutput graph;

  /**
   * The last lists, in a ring: where they lie in the targets, and how many references lead from
   * them.
   */
  private final int[] starts = new int[WINDOW + 1];

  private final int[] ends = new int[WINDOW + 1];
  private final int[] chains = new int[WINDOW + 1];

  private final IntArrayList blocks = new IntArrayList();
  private final LongArrayList uncopied = new LongArrayList();
  private final BvExtraNodes extras = new BvExtraNodes();

  /**
   * Makes an encoder.
   *
   * @param targets all lists, as indexes into {@code ids}, which ascend
   */
  BvEncoder(int[] targets, long[] ids, BvBitOutput graph) {
    this.targets = targets;
    this.ids = ids;
    this.graph = graph;
  }

  /** Encodes the next node, whose list is a stretch of the targets that may be empty. */
  void encode(long node, int start, int end) throws IOException {
    int slot = slot(node);
    starts[slot] = start;
    ends[slot] = end;
    graph.writeGamma(end - start);
    if (start == end) {
      return;
    }
    int distance = bestDistance(node);
    chains[slot] = distance == 0 ? 0 : chains[slot(node - distance)] + 1;
    compare(node, distance);
    graph.writeUnary(distance);
    if (distance > 0) {
      graph.writeGamma(blocks.size());
      for (int block = 0; block < blocks.size(); block++) {
        graph.writeGamma(storedLength(block));
      }
    }
    if (!uncopied.isEmpty()) {
      extras.write(node, this::forEachUncopiedRun, graph);
    }
  }

  private int bestDistance(long node) throws IOException {
    int best = 0;
    long fewestBits = measure(node, 0);
    for (int distance = 1; distance <= WINDOW; distance++) {
      int slot = slot(node - distance);
      if (ends[slot] > starts[slot] && chains[slot] < LONGEST_CHAIN) {
        long bits = measure(node, distance);
        if (bits < fewestBits) {
          fewestBits = bits;
          best = distance;
        }
      }
    }
    return best;
  }

  private long measure(long node, int distance) throws IOException {
    compare(node, distance);
    long bits = distance == 0 ? 0 : distance + BvBitOutput.gammaLength(blocks.size());
    for (int block = 0; block < blocks.size(); block++) {
      bits += BvBitOutput.gammaLength(storedLength(block));
    }
    return bits + (uncopied.isEmpty() ? 0 : extras.measure(node, this::forEachUncopiedRun));
  }

  /** Cuts the reference into blocks that are copied and skipped in turn. The last is implied. */
  private void compare(long node, int distance) {
    blocks.clear();
    uncopied.clear();
    int link = starts[slot(node)];
    int end = ends[slot(node)];
    if (distance > 0) {
      int length = 0;
      for (int other = starts[slot(node - distance)], last = ends[slot(node - distance)];
          other < last;
          other++, length++) {
        int target = targets[other];
        for (; link < end && targets[link] < target; link++) {
          uncopied.add(ids[targets[link]]);
        }
        boolean shared = link < end && targets[link] == target;
        if (shared != (blocks.size() % 2 == 0)) {
          blocks.add(length);
          length = 0;
        }
        link += shared ? 1 : 0;
      }
    }
    for (; link < end; link++) {
      uncopied.add(ids[targets[link]]);
    }
  }

  /**
   * Returns a block's length as it is stored: less one, except for the first block, which alone can
   * be empty.
   */
  private int storedLength(int block) {
    return blocks.getInt(block) - Math.min(block, 1);
  }

  private void forEachUncopiedRun(BvExtraNodes.RunConsumer runs) throws IOException {
    long[] rest = uncopied.elements();
    for (int start = 0, end = 1; end <= uncopied.size(); end++) {
      if (end == uncopied.size() || rest[end] != rest[end - 1] + 1) {
        runs.accept(rest[start], end - start);
        start = end;
      }
    }
  }

  private static int slot(long node) {
    return Math.floorMod(node, WINDOW + 1);
  }
}
