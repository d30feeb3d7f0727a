package dev.linkmill.benchmarks.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.benchmarks.BenchCommand;
import dev.linkmill.codec.LinkFormat;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.testkit.RandomGraphs;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CodecCommandTest {
  private static final int[][] LISTS = RandomGraphs.webLike(1, 300);

  private final StringWriter output = new StringWriter();
  private final StringWriter errors = new StringWriter();

  @TempDir Path folder;

  @Test
  void everyContenderReadsTheSameLists() throws IOException {
    for (Contender contender : Contender.field(List.of(LinkFormat.values()))) {
      contender.encode(Adjacency.of(LISTS), folder);
      Contender.Lists stored = Contender.named(contender.name()).open(folder);
      long total = 0;
      for (int node = LISTS.length - 1; node >= 0; node--) {
        long sum = Arrays.stream(LISTS[node]).sum();
        assertThat(stored.sumOf(node)).as(contender.name()).isEqualTo(sum);
        total += sum;
      }
      assertThat(stored.sumOfAll()).as(contender.name()).isEqualTo(total);
    }
  }

  @Test
  void jsonIsAllThatStandardOutputHolds() throws IOException {
    assertThat(run("codec", store(LISTS), "--json", "--iteration-millis=5")).isZero();
    assertThat(output.toString().replaceAll("[0-9.]+", "N"))
        .isEqualTo(
            "{\"access\":N,\"accessUncached\":N,\"scan\":N,\"seal\":N,\"archiveEncode\":N,\"archiveScan\":N}\n");
  }

  @Test
  void refusesAMissingOrEmptyGraph() throws IOException {
    assertThat(run("codec", folder.resolve("absent").toString())).isEqualTo(1);
    assertThat(run("codec", store(new int[3][0]))).isEqualTo(1);
    assertThat(errors.toString()).contains("absent", "has no links").doesNotContain("\tat ");
    assertThat(output.toString()).isEmpty();
  }

  @Test
  void refusesAChartWithNoFolderBeforeMeasuring() throws IOException {
    assertThat(run("codec", store(LISTS), "--chart", folder.resolve("absent/a.svg").toString()))
        .isEqualTo(1);
    assertThat(errors.toString()).contains("its folder does not exist").doesNotContain("Timing");
  }

  private String store(int[][] lists) throws IOException {
    StringBuilder edges = new StringBuilder();
    for (int node = 0; node < lists.length; node++) {
      for (int target : lists[node]) {
        edges.append(node).append('\t').append(target).append('\n');
      }
    }
    return Files.writeString(folder.resolve("edges.tsv"), edges).toString();
  }

  private int run(String... arguments) {
    return BenchCommand.commandLine()
        .setOut(new PrintWriter(output))
        .setErr(new PrintWriter(errors))
        .execute(arguments);
  }
}
