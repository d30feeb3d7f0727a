package dev.linkmill.analysis.graph;

import dev.linkmill.codec.graph.LinkReader;
import dev.linkmill.codec.io.ByteSource;
import dev.linkmill.codec.packed.PackedGraph;
import java.util.List;

/** Loads a packed file as a {@link CompressedGraph}. */
final class PackedLoader {
  /**
   * How many times larger the list format and its maps are estimated to be than the formats in
   * blocks.
   */
  private static final int GROWTH = 3;

  private PackedLoader() {}

  static CompressedGraph load(ByteSource source, AnalysisNeeds needs, MemoryBudget memory) {
    PackedGraph file = PackedGraph.open(source);
    PackedNodes nodes = new PackedNodes(file.ids(), file.declaredNodes(), source.name());
    LinkReader links = file.links();
    List<Subgraph> subgraphs =
        links.linkCount() == 0
            ? List.of()
            : List.of(new Subgraph(links, nodes.map(), 0, links.nodeCount(), 0));
    if (file.format().isInBlocks() && !needs.singleScan()) {
      long sliceBytes =
          LoadLimits.sliceBytes(links.linkCount() * SubgraphRecoder.LINK_BYTES, memory);
      memory.estimate(
          LoadLimits.BASE_BYTES
              + GROWTH * source.size()
              + Math.max(
                  LoadLimits.workingBytes(sliceBytes),
                  (long) nodes.count() * needs.bytesPerNode()));
      subgraphs = SubgraphRecoder.recode(subgraphs, nodes.count(), sliceBytes);
    }
    return LoadLimits.finish(nodes, 0, subgraphs, needs, memory);
  }
}
