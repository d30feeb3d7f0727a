package dev.linkmill.codec.archive;

import dev.linkmill.codec.ans.AnsEncoder;
import dev.linkmill.codec.block.NodeBlock;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.io.ByteWriter;
import java.util.List;

/**
 * Chooses the smallest blocks that a section can afford. A look-up decodes half a block on average,
 * but each block starts with nothing to copy from. What that costs differs widely between graphs,
 * so the chooser measures it, by coding a few large blocks both whole and in parts.
 */
final class BlockSizeChooser {
  /** Below this, setting up a block takes about as long as decoding it. */
  private static final int LEAST_LINKS = 1 << 11;

  private static final int TRIAL_LINKS = 1 << 19;
  private static final int TRIAL_PARTS = 4;

  /** The bytes of a block's entry in the index. */
  private static final int INDEX_BYTES = 12;

  /** The file may grow by its size divided by this. */
  private static final int GROWTH_DIVISOR = 64;

  private BlockSizeChooser() {}

  /** Returns the number of links that a block should have. */
  static int choose(
      Adjacency graph, List<NodeBlock> large, ArchiveBlockEncoder encoder, int otherBytes) {
    long links = 0;
    long wholeBytes = 0;
    long partBytes = 0;
    int largestBlock = 0;
    for (NodeBlock block : NodeBlock.sample(large, TRIAL_LINKS)) {
      links += block.linkCount();
      largestBlock = Math.max(largestBlock, block.linkCount());
      wholeBytes += bytes(block, encoder);
      for (NodeBlock part : block.split(graph, block.linkCount() / TRIAL_PARTS + 1)) {
        partBytes += bytes(part, encoder);
      }
    }
    double scale = (graph.linkCount() + 1.0) / (links + 1);
    double allowed = (otherBytes + wholeBytes * scale) / GROWTH_DIVISOR;
    double growth = Math.max(INDEX_BYTES, partBytes - wholeBytes) * scale;
    return (int) Math.max(LEAST_LINKS, largestBlock / affordableParts(allowed / growth));
  }

  /**
   * Returns into how many parts a block may be cut for a multiple of the growth of the trial. Each
   * cut costs less than the one before, so the estimate is cautious on both sides of the trial.
   */
  private static double affordableParts(double multiple) {
    return multiple < 1 ? StrictMath.pow(TRIAL_PARTS, multiple) : 1 + (TRIAL_PARTS - 1) * multiple;
  }

  private static int bytes(NodeBlock block, ArchiveBlockEncoder encoder) {
    AnsEncoder stream = new AnsEncoder();
    encoder.search(block, 1, stream);
    ByteWriter bytes = new ByteWriter();
    stream.finish(bytes);
    return INDEX_BYTES + bytes.size();
  }
}
