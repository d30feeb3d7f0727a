package dev.linkmill.codec.archive;

import dev.linkmill.codec.ans.AnsEncoder;
import dev.linkmill.codec.block.BlockSection;
import dev.linkmill.codec.block.NodeBlock;
import dev.linkmill.codec.context.TrainingSamples;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.graph.Effort;
import dev.linkmill.codec.io.ByteWriter;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Writes the archive format, which docs/formats/archive.md specifies. A model depends on the
 * references, and the best references depend on the model, so the writer learns the two in turns,
 * on a sample of the blocks.
 */
public final class ArchiveWriter {
  private static final int BLOCK_LINKS = 1 << 17;

  // The rough model and the final model are each learned from about this many links, and from at
  // most this many symbols of each kind.
  private static final int ROUGH_LINKS = 1 << 20;
  private static final int ROUGH_SAMPLES = 1 << 17;
  private static final int FINAL_LINKS = 1 << 22;
  private static final int FINAL_SAMPLES = 1 << 19;

  private final Adjacency graph;
  private final int trials;

  /** The references last chosen for each block of the sample. */
  private final Map<NodeBlock, int[]> references = new HashMap<>();

  private ArchiveWriter(Adjacency graph, Effort effort) {
    this.graph = graph;
    trials =
        switch (effort) {
          case FAST -> 1;
          case BALANCED -> 2;
          case BEST -> 8;
        };
  }

  /** Writes large blocks, which make the smallest section. */
  public static void write(Adjacency graph, Effort effort, ByteWriter output) {
    ArchiveWriter writer = new ArchiveWriter(graph, effort);
    List<NodeBlock> blocks = NodeBlock.cut(graph, BLOCK_LINKS);
    writer.write(blocks, () -> writer.roughEncoder(blocks), output);
  }

  /**
   * Writes smaller blocks, in which one list is quicker to read. They make the file larger by up to
   * about a sixty-fourth.
   *
   * @param otherBytes the size of the file's other sections, such as its names
   */
  public static void writeForLookups(
      Adjacency graph, Effort effort, int otherBytes, ByteWriter output) {
    ArchiveWriter writer = new ArchiveWriter(graph, effort);
    List<NodeBlock> large = NodeBlock.cut(graph, BLOCK_LINKS);
    ArchiveBlockEncoder rough = writer.roughEncoder(large);
    int blockLinks = BlockSizeChooser.choose(graph, large, rough, otherBytes);
    writer.write(NodeBlock.cut(graph, Math.min(BLOCK_LINKS, blockLinks)), () -> rough, output);
  }

  private ArchiveBlockEncoder roughEncoder(List<NodeBlock> blocks) {
    List<NodeBlock> sample = NodeBlock.sample(NodeBlock.sample(blocks, FINAL_LINKS), ROUGH_LINKS);
    return new ArchiveBlockEncoder(graph, learn(sample, ROUGH_SAMPLES));
  }

  private void write(
      List<NodeBlock> blocks, Supplier<ArchiveBlockEncoder> roughEncoder, ByteWriter output) {
    List<NodeBlock> sample = NodeBlock.sample(blocks, FINAL_LINKS);
    if (trials > 1) {
      ArchiveBlockEncoder rough = roughEncoder.get();
      sample.forEach(block -> references.put(block, rough.search(block, trials, new AnsEncoder())));
    }
    ArchiveModel model = learn(sample, FINAL_SAMPLES);
    ArchiveBlockEncoder encoder = new ArchiveBlockEncoder(graph, model);
    BlockSection.write(
        graph,
        blocks,
        model::code,
        (block, stream) -> encode(encoder, block, trials, stream),
        output);
  }

  private ArchiveModel learn(List<NodeBlock> sample, int sampleCapacity) {
    Map<SymbolKind, TrainingSamples> samples = new EnumMap<>(SymbolKind.class);
    for (SymbolKind kind : SymbolKind.values()) {
      samples.put(kind, new TrainingSamples(kind.inputs, sampleCapacity));
    }
    ArchiveBlockEncoder encoder = new ArchiveBlockEncoder(graph, ArchiveModel.BLANK);
    encoder.divert(samples);
    sample.forEach(block -> references.put(block, encode(encoder, block, 1, new AnsEncoder())));
    double coverage =
        (sample.stream().mapToLong(NodeBlock::linkCount).sum() + 1) / (graph.linkCount() + 1.0);
    return new ArchiveModel(
        kind -> SymbolModel.learn(kind, Objects.requireNonNull(samples.remove(kind)), coverage));
  }

  /**
   * Encodes a block and returns the references that it used. They are searched for only if the
   * block has none yet.
   */
  private int[] encode(
      ArchiveBlockEncoder encoder, NodeBlock block, int trials, AnsEncoder output) {
    int[] known = references.get(block);
    if (known == null) {
      return encoder.search(block, trials, output);
    }
    encoder.repeat(block, known, output);
    return known;
  }
}
