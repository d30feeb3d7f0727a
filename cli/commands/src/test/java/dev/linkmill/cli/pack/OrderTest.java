package dev.linkmill.cli.pack;

import static dev.linkmill.cli.export.Exports.export;
import static dev.linkmill.cli.export.Exports.names;
import static dev.linkmill.cli.export.Exports.sorted;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.cli.LinkmillCommand;
import dev.linkmill.cli.TestCommandLine;
import dev.linkmill.cli.export.Exports;
import dev.linkmill.codec.order.NodeOrdering;
import dev.linkmill.codec.order.Permutation;
import dev.linkmill.testkit.JavaProcess;
import dev.linkmill.testkit.RandomGraphs;
import it.unimi.dsi.webgraph.ArrayListMutableGraph;
import it.unimi.dsi.webgraph.BVGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * {@code pack --order} and {@code export --order}, on a graph whose ids are sparse and shuffled.
 */
@Timeout(300)
class OrderTest {
  private final List<String> links = new ArrayList<>();

  @TempDir Path folder;
  private Path input;
  private Path packed;
  private Path permutation;

  @BeforeEach
  void writeGraph() throws IOException {
    int[][] lists = RandomGraphs.webLike(1, 1500);
    Permutation shuffle = Permutation.random(lists.length, 2);
    for (int node = 0; node < lists.length; node++) {
      for (int target : lists[node]) {
        links.add(
            ((long) shuffle.newNode(node) << 33) + "\t" + ((long) shuffle.newNode(target) << 33));
      }
    }
    input = Files.write(folder.resolve("links.tsv"), links);
    packed = folder.resolve("graph");
    permutation = folder.resolve("graph.permutation");
  }

  @ParameterizedTest
  @EnumSource
  void thePermutationLeadsBackToTheInput(NodeOrdering order) throws IOException {
    TestCommandLine result = TestCommandLine.run("pack", input, packed, "--order", order);

    assertThat(result.errors()).containsPattern("by " + order + ", which needs about .* of heap");
    assertThat(result.output()).contains(permutation.toString());
    assertThat(
            sorted(
                Exports.named(
                    TestCommandLine.ok("unpack", packed).lines(), Files.readAllLines(permutation))))
        .isEqualTo(sorted(links));
  }

  @Test
  void anExportInManyPartsHasTheOrderThatPackFinds() throws IOException {
    Path store = folder.resolve("store");
    TestCommandLine.ok("ingest", "--store", store, input);
    TestCommandLine.ok("pack", input, packed, "--order=llp");

    Path export =
        export(
            store,
            "tsv",
            folder.resolve("out"),
            "--order=llp",
            "--segment-size=16KB",
            "--parallelism=3");

    assertThat(export).hasContent(TestCommandLine.ok("unpack", packed));
    assertThat(names(export)).isEqualTo(Files.readAllLines(permutation));
  }

  @Test
  void declaredNodesWithNoLinksComeLast() throws IOException {
    String graph = store(new ArrayListMutableGraph(6, new int[][] {{1, 4}, {4, 2}}));

    TestCommandLine.ok("pack", graph, packed, "--order=bfs");

    assertThat(TestCommandLine.ok("unpack", packed)).isEqualTo("0\t1\n1\t2\n");
    assertThat(permutation).hasContent("1\n4\n2\n0\n3\n5\n");
  }

  @Test
  void aPermutationIsReplacedOnlyWhenAskedAndNeverOutlivesItsGraph() throws IOException {
    Files.writeString(permutation, "7\n");

    assertThat(TestCommandLine.fails(1, "pack", input, packed, "--order=bfs"))
        .contains("graph.permutation exists");
    assertThat(packed).doesNotExist();
    assertThat(permutation).hasContent("7\n");

    TestCommandLine.ok("pack", input, packed, "--overwrite");
    assertThat(permutation).doesNotExist();
  }

  @Test
  void aGraphPastTheHeapIsRefusedWithWhatItNeeds() throws Exception {
    String graph = store(new ArrayListMutableGraph(2_000_000, new int[][] {{0, 1}}));
    Path store = folder.resolve("store");
    TestCommandLine.ok("ingest", "--store", store, graph);

    assertThat(failInSmallHeap("pack", graph, packed, "--order=bisection"))
        .contains("cannot order 2,000,000 nodes", "needs 145 MiB", "-Xmx");
    assertThat(failInSmallHeap("export", "--store", store, "--to", packed, "--order=bisection"))
        .contains("cannot order 2,000,000 nodes", "needs 145 MiB", "-Xmx");
    assertThat(packed).doesNotExist();
  }

  @Test
  void readingStopsOnceTheLinksAreTooManyToOrder() throws Exception {
    StringBuilder lines = new StringBuilder();
    for (int link = 0; link < 3_000_000; link++) {
      lines.append(link / 1000).append('\t').append(link % 1000).append('\n');
    }
    Files.writeString(input, lines.append("a line that would be refused\n"));

    assertThat(failInSmallHeap("pack", input, packed, "--order=bisection"))
        .contains("cannot order", "the input so far");
  }

  private String store(ArrayListMutableGraph graph) throws IOException {
    String base = folder.resolve("input").toString();
    BVGraph.store(graph.immutableView(), base);
    return base + ".graph";
  }

  private String failInSmallHeap(Object... arguments) throws Exception {
    Path log = folder.resolve(arguments[0] + ".log");
    List<String> words = Stream.of(arguments).map(String::valueOf).toList();
    try (JavaProcess process =
        new JavaProcess(log, "48m", LinkmillCommand.class.getName(), words)) {
      assertThat(process.awaitExit()).isEqualTo(1);
    }
    return Files.readString(log);
  }
}
