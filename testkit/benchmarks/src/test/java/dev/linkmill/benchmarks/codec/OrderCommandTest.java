package dev.linkmill.benchmarks.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.benchmarks.BenchCommand;
import dev.linkmill.codec.LinkFormat;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.graph.Effort;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.order.NodeOrdering;
import dev.linkmill.codec.order.Permutation;
import dev.linkmill.testkit.PublicData;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

class OrderCommandTest {
  @Test
  void aSearchWinsBackAShuffledRing(@TempDir Path folder) throws IOException {
    Path ring =
        Files.write(
            folder.resolve("ring.tsv"),
            IntStream.range(0, 2000).mapToObj(node -> node + "\t" + (node + 1) % 2000).toList());
    StringWriter table = new StringWriter();

    BenchCommand.commandLine().setOut(new PrintWriter(table)).execute("order", ring.toString());

    List<List<String>> rows =
        table
            .toString()
            .lines()
            .filter(line -> line.contains("%"))
            .map(line -> List.of(line.split("[| ]+", -1)))
            .toList();
    assertThat(rows)
        .map(cells -> cells.get(1))
        .containsExactly("given", "shuffled", "bfs", "llp", "bisection");
    assertThat(rows.get(1).get(3)).matches("\\+\\d{3,}\\.\\d%");
    assertThat(rows.get(2).get(3)).isEqualTo("+0.0%");
  }

  /** Bisection and more effort give smaller files, and take too long for a test. */
  @Test
  @EnabledIf(PublicData.PRESENT)
  void aShuffledWebGraphComesBackToWithinAQuarterOfItsPublishedSize() {
    Adjacency published = GraphFile.read(PublicData.file("graphs/cnr-2000"));
    Adjacency shuffled = Permutation.random(published.nodeCount(), 1).apply(published);

    assertThat(size(NodeOrdering.LLP.of(shuffled).apply(shuffled)))
        .isLessThanOrEqualTo(size(published) * 5 / 4);
  }

  private static int size(Adjacency graph) {
    ByteWriter section = new ByteWriter();
    LinkFormat.LIST.write(graph, Effort.FAST, section);
    return section.size();
  }
}
