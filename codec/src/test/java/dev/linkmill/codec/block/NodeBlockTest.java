package dev.linkmill.codec.block;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.testkit.RandomGraphs;
import java.util.List;
import org.junit.jupiter.api.Test;

class NodeBlockTest {
  private final List<NodeBlock> blocks =
      NodeBlock.cut(Adjacency.of(RandomGraphs.identicalLists(1, 10_050, 10)), 1000);

  @Test
  void aBlockEndsWithTheListThatFillsIt() {
    assertThat(blocks)
        .hasSize(101)
        .startsWith(new NodeBlock(0, 100, 1000))
        .endsWith(new NodeBlock(10_000, 10_050, 500));
  }

  @Test
  void aSampleIsBoundedAndSpreadOverTheGraph() {
    List<NodeBlock> sample = NodeBlock.sample(blocks, 10_000);
    assertThat(sample).hasSizeBetween(9, 11);
    assertThat(sample.get(sample.size() / 2).firstNode()).isBetween(4000, 6000);
    assertThat(NodeBlock.sample(blocks, 1_000_000)).isEqualTo(blocks);
  }
}
