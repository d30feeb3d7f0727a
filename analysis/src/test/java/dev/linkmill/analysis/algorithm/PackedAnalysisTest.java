package dev.linkmill.analysis.algorithm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkmill.LinkmillException;
import dev.linkmill.analysis.graph.CompressedGraph;
import dev.linkmill.codec.LinkFormat;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.graph.Effort;
import dev.linkmill.codec.io.ByteSource;
import dev.linkmill.codec.io.CorruptFileException;
import dev.linkmill.codec.packed.PackedGraph;
import dev.linkmill.testkit.PublicData;
import dev.linkmill.testkit.RandomGraphs;
import it.unimi.dsi.webgraph.BVGraph;
import it.unimi.dsi.webgraph.algo.ParallelBreadthFirstVisit;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PackedAnalysisTest {
  @ParameterizedTest
  @EnumSource
  void everyFormatGivesThePlainResults(LinkFormat format) throws IOException {
    int[][] lists = RandomGraphs.webLike(1, 5_000);
    ByteSource file = pack(lists, format);
    PlainGraph.of(lists).assertIs(open(file));
    PlainGraph.of(lists)
        .assertRanks(CompressedGraph.of(file, DegreeCounts.NEEDS, new TestBudget()), 0.1);
  }

  @ParameterizedTest
  @EnumSource
  void declaredNodesCountBesideSparseIds(LinkFormat format) throws IOException {
    long[] ids = {1, 3, 70, Long.MAX_VALUE};
    CompressedGraph graph =
        open(pack(ids, new int[][] {{1, 3}, {}, {0}, {2, 3}}, /* declared= */ 5, format));
    String last = Long.toString(Long.MAX_VALUE);
    PlainGraph.of(
            List.of("0", "1", "2", "3", "4", "70", last),
            Map.of("1", Set.of("3", last), "70", Set.of("1"), last, Set.of("70", last)))
        .assertIs(graph);
    assertThat(graph.names().find("5")).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aGraphMayHaveNoLinksOrNoNodes(LinkFormat format) throws IOException {
    for (int nodes : new int[] {0, 3}) {
      int[][] lists = RandomGraphs.withoutLinks(nodes);
      PlainGraph.of(lists).assertIs(open(pack(lists, format)));
    }
  }

  @Test
  void coresShareWideLevelsAndLongScans() throws IOException {
    int[][] lists = RandomGraphs.uniform(2, 70_000, 3);
    PlainGraph.of(lists).assertIs(open(pack(lists, LinkFormat.LIST)));
  }

  @Test
  void searchesGoDownALongPath() throws IOException {
    int[][] path = RandomGraphs.withoutLinks(200_000);
    Arrays.setAll(path, node -> new int[] {(node + 1) % path.length});
    CompressedGraph graph = open(pack(path, LinkFormat.LIST));
    assertThat(DepthFirstSearch.from(graph, 5).greatestDepth()).isEqualTo(path.length - 1);
    assertThat(BreadthFirstSearch.from(graph, 5).greatestDepth()).isEqualTo(path.length - 1);
  }

  @Test
  void aFileThatDeclaresTooManyNodesIsRefused() throws IOException {
    ByteSource file = pack(new long[] {0}, new int[][] {{0}}, 1L << 40, LinkFormat.LIST);
    assertThatThrownBy(() -> open(file))
        .isInstanceOf(LinkmillException.class)
        .hasMessageContaining("cannot analyze graph.lm: it has more than");
  }

  @Test
  void damageFoundOnAnyCoreIsReportedAsDamage() throws IOException {
    ByteSource whole = pack(RandomGraphs.uniform(3, 70_000, 1), LinkFormat.LIST);
    byte[] bytes = new byte[(int) whole.size()];
    whole.read(0, bytes.length).get(bytes);
    bytes[bytes.length * 2 / 3] ^= 1;
    CompressedGraph graph = open(ByteSource.of("graph.lm", bytes));
    assertThatThrownBy(() -> new DegreeCounts(graph)).isInstanceOf(CorruptFileException.class);
  }

  @Test
  @EnabledIf(PublicData.PRESENT)
  void aRealCrawlHasWebGraphsDistancesAndThePlainRanks() throws IOException {
    BVGraph peer = BVGraph.load(PublicData.file("graphs/cnr-2000").toString());
    int[][] lists = new int[peer.numNodes()][];
    Arrays.setAll(lists, peer::successorArray);
    CompressedGraph graph = open(pack(lists, LinkFormat.LIST));
    for (int start : new int[] {0, 100_000, 325_556}) {
      ParallelBreadthFirstVisit visit = new ParallelBreadthFirstVisit(peer, 1, false, null);
      visit.visit(start);
      int[] expected = new int[lists.length];
      Arrays.fill(expected, -1);
      for (int distance = 0; distance <= visit.maxDistance(); distance++) {
        for (int node :
            visit.queue.subList(
                visit.cutPoints.getInt(distance), visit.cutPoints.getInt(distance + 1))) {
          expected[node] = distance;
        }
      }

      SearchResult search = BreadthFirstSearch.from(graph, start);
      int[] distances = new int[lists.length];
      Arrays.fill(distances, -1);
      for (int position = 0; position < search.size(); position++) {
        distances[search.node(position)] = search.depth(position);
      }
      assertThat(distances).isEqualTo(expected);
    }
    PlainGraph.of(lists).assertRanks(graph, 0.85);
  }

  private static CompressedGraph open(ByteSource file) {
    return CompressedGraph.of(file, PageRank.NEEDS, new TestBudget());
  }

  private static ByteSource pack(int[][] lists, LinkFormat format) throws IOException {
    return pack(LongStream.range(0, lists.length).toArray(), lists, 0, format);
  }

  private static ByteSource pack(long[] ids, int[][] lists, long declared, LinkFormat format)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PackedGraph.write(ids, Adjacency.of(lists), declared, format, Effort.FAST, bytes);
    return ByteSource.of("graph.lm", bytes.toByteArray());
  }
}
