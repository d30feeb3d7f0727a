package dev.linkmill.analysis.pack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.graph.LinkCursor;
import dev.linkmill.codec.order.Permutation;
import dev.linkmill.connectors.webgraph.BvFiles;
import dev.linkmill.testkit.RandomGraphs;
import it.unimi.dsi.webgraph.ArrayListMutableGraph;
import it.unimi.dsi.webgraph.BVGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FormatComparisonTest {
  @Test
  void thePeersGiveEveryListBackInOrderAndAtRandom() throws IOException {
    for (ComparedFormat peer : List.of(ComparedFormat.BV, ComparedFormat.ELIAS_FANO)) {
      for (int[][] lists :
          List.of(
              new int[][] {{0}},
              RandomGraphs.uniform(2, 700, 5),
              RandomGraphs.webLike(3, 3000),
              RandomGraphs.mostlyEmpty(4, 9000, 10),
              RandomGraphs.identicalLists(5, 200, 200),
              RandomGraphs.hubs(6, 5000, 3, 4000))) {
        Supplier<LinkCursor> cursors = peer.encoder().encode(numbered(lists)).cursors().open();
        LinkCursor scan = cursors.get();
        LinkCursor lookups = cursors.get();
        Permutation turns = Permutation.random(lists.length, 1);
        for (int node = 0; node < lists.length; node++) {
          assertThat(read(scan, node)).isEqualTo(lists[node]);
          assertThat(read(lookups, turns.newNode(node))).isEqualTo(lists[turns.newNode(node)]);
        }
      }
    }
  }

  @Test
  void bvHasTheSizeOfWebGraphsOwnFiles(@TempDir Path folder) throws IOException {
    int[][] lists = RandomGraphs.webLike(1, 3000);
    ArrayListMutableGraph graph = new ArrayListMutableGraph(lists.length);
    for (int node = 0; node < lists.length; node++) {
      for (int target : lists[node]) {
        graph.addArc(node, target);
      }
    }
    BVGraph.store(graph.immutableView(), folder.resolve("g").toString(), 1, null);

    assertThat(new BvFiles(Adjacency.of(lists)).size())
        .isEqualTo(Files.size(folder.resolve("g.graph")) + Files.size(folder.resolve("g.offsets")));
  }

  @Test
  void eliasFanoTakesItsTextbookSize() throws IOException {
    int nodes = 4096;
    int degree = 64;
    int[][] lists = new int[nodes][degree];
    Arrays.stream(lists).forEach(list -> Arrays.setAll(list, index -> 64 * index + 63));

    double bitsPerLink = 8.0 * EliasFanoLists.write(Adjacency.of(lists)).length / (nodes * degree);

    // 2 + log2(nodes / degree), and a little for the degrees and the index.
    assertThat(bitsPerLink).isBetween(8.0, 8.5);
  }

  @Test
  void aFormatThatGivesAnotherGraphBackGetsNoRow() {
    ComparedFormat wrong =
        new ComparedFormat(
            "wrong", any -> ComparedFormat.BV.encoder().encode(numbered(new int[][] {{1}, {1}})));

    assertThatThrownBy(() -> new FormatComparison(numbered(new int[][] {{1}, {0}})).measure(wrong))
        .hasMessage("wrong did not give back the list of ordinal 1");
  }

  private static NumberedGraph numbered(int[][] lists) {
    return new NumberedGraph(LongStream.range(0, lists.length).toArray(), Adjacency.of(lists), 0);
  }

  private static int[] read(LinkCursor cursor, int node) {
    int degree = cursor.read(node);
    return Arrays.copyOfRange(cursor.targets(), cursor.offset(), cursor.offset() + degree);
  }
}
