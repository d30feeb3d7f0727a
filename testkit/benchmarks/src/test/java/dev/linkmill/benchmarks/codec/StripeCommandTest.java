package dev.linkmill.benchmarks.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.benchmarks.BenchCommand;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.testkit.Meshes;
import dev.linkmill.testkit.RandomGraphs;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StripeCommandTest {
  private final StringWriter output = new StringWriter();
  private final StringWriter errors = new StringWriter();

  @TempDir Path folder;

  /** With no link missing, the stripe holds all and leaves BV an empty graph. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1})
  void aStripeHalvesWebGraphOnAMeshAndKeepsItsLists(double missingShare) throws IOException {
    int[][] lists = Meshes.grid(1, 40, 30, missingShare);
    if (missingShare > 0) {
      lists[7] = new int[] {2, 8, 900};
    }
    Adjacency mesh = Adjacency.of(lists);

    assertThat(Contender.STRIPED_WEBGRAPH.encode(mesh, folder))
        .isLessThan(Contender.WEBGRAPH.encode(mesh, folder) / 2);
    Contender.Lists stored = Contender.STRIPED_WEBGRAPH.open(folder);
    for (int node = 0; node < 50; node++) {
      int source = node;
      assertThat(stored.sumOf(node)).isEqualTo(Arrays.stream(lists[node]).sum());
      assertThat(
              IntStream.range(0, lists.length).filter(to -> stored.hasLink(source, to)).toArray())
          .isEqualTo(lists[node]);
    }
  }

  @Test
  void aStripeThatDoesNotPayLeavesWebGraphAsItWas() throws IOException {
    Adjacency graph = Adjacency.of(RandomGraphs.identicalLists(2, 60, 40));

    assertThat(Contender.STRIPED_WEBGRAPH.encode(graph, folder))
        .isEqualTo(Contender.WEBGRAPH.encode(graph, folder));
    assertThat(Contender.STRIPED_WEBGRAPH.open(folder).parameters()).isEmpty();
  }

  @Test
  void halfOfTheProbesAreLinks() {
    Adjacency mesh = Adjacency.of(Meshes.grid(3, 50, 50, 0.1));
    LinkProbes probes = new LinkProbes(mesh);
    long links =
        IntStream.range(0, LinkProbes.COUNT).filter(each -> probes.isLink(each, mesh)).count();

    assertThat((double) links / LinkProbes.COUNT).isBetween(0.49, 0.51);
  }

  @Test
  void setsEachStripeBesideItsFormat() {
    assertThat(run("stripe", "--mesh=30", "--iteration-millis=2")).as(errors.toString()).isZero();
    assertThat(output.toString().replaceAll(" +", " "))
        .containsPattern("\\| WebGraph \\| [0-9.]+ \\| \\| \\| \\| [0-9.]+ \\| [0-9.]+ \\|\n")
        .containsPattern("\\| WebGraph, striped \\| [0-9.]+ \\(-[0-9.]+%\\) \\| 30 \\| [34] \\|")
        .containsPattern("\\| stripe \\| [0-9.]+ \\(-[0-9.]+%\\) \\| 30 \\| [34] \\|");
  }

  @Test
  void refusesWrongUsage() {
    assertThat(run("stripe")).isEqualTo(2);
    assertThat(run("stripe", "graph", "--mesh=9")).isEqualTo(2);
    assertThat(run("stripe", "--mesh=1")).isEqualTo(2);
    assertThat(run("stripe", "--mesh=9", "--iteration-millis=0")).isEqualTo(2);
    assertThat(errors.toString()).contains("either GRAPH or --mesh", "from 2 to", "at least 1");
  }

  private int run(String... arguments) {
    return BenchCommand.commandLine()
        .setOut(new PrintWriter(output))
        .setErr(new PrintWriter(errors))
        .execute(arguments);
  }
}
