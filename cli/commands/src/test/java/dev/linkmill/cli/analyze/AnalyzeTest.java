package dev.linkmill.cli.analyze;

import static dev.linkmill.cli.TestCommandLine.fails;
import static dev.linkmill.cli.TestCommandLine.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.linkmill.cli.TestCommandLine;
import dev.linkmill.cli.export.Exports;
import dev.linkmill.codec.LinkFormat;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.packed.PackedGraph;
import dev.linkmill.demo.crawl.CrawlEvent;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalyzeTest {
  @TempDir static Path folder;
  private static Path file;

  @BeforeAll
  static void pack() throws IOException {
    file = folder.resolve("graph.lm");
    ok("pack", Files.writeString(folder.resolve("graph.tsv"), "1 5\n1 9\n5 9\n5 70\n9 70\n"), file);
  }

  @Test
  void degreesComeSortedOrCounted() {
    assertThat(ok("analyze", "degrees", file)).isEqualTo("9\t2\t1\n70\t2\t0\n5\t1\t2\n1\t0\t2\n");
    assertThat(ok("analyze", "degrees", file, "--by", "out", "--top", 1)).isEqualTo("1\t0\t2\n");
    assertThat(ok("analyze", "degrees", file, "--distribution"))
        .isEqualTo("0\t1\t1\n1\t1\t1\n2\t2\t2\n");
  }

  @Test
  void searchesPrintTheirOrderAndDepths() {
    assertThat(ok("analyze", "bfs", file, "--from", 1)).isEqualTo("1\t0\n5\t1\n9\t1\n70\t2\n");
    assertThat(ok("analyze", "dfs", file, "--from", 1)).isEqualTo("1\t0\n5\t1\n9\t2\n70\t3\n");
    assertThat(ok("analyze", "bfs", file, "--from", 1, "--distribution", "--top", 2))
        .isEqualTo("0\t1\n1\t2\n");
    assertThat(fails(1, "analyze", "bfs", file, "--from", 2)).contains("2 is unknown");
    assertThat(fails(1, "analyze", "dfs", file, "--from", "x")).contains("'x' is no node");
  }

  @Test
  void pageRankSaysWhetherItConverged() {
    TestCommandLine done =
        TestCommandLine.run("analyze", "pagerank", file, "--damping", 0, "--top", 2);
    assertThat(done.output()).isEqualTo("1\t0.25\n5\t0.25\n");
    assertThat(done.errors()).contains("4 nodes, 5 links; the analysis needs", "Converged after 1");

    TestCommandLine cut =
        TestCommandLine.run("analyze", "pagerank", file, "--max-iterations", 1, "--top", 1);
    assertThat(cut.errors()).contains("not converged after 1 iteration,");
    assertThat(cut.output()).startsWith("70\t");
    // Half of one rank, a whole one, and a quarter of its own, as it has no links.
    assertThat(Double.parseDouble(cut.output().substring(3)))
        .isCloseTo(0.15 / 4 + 0.85 * 1.75 / 4, within(1e-15));
  }

  @Test
  void aSnapshotIsAnalyzedByUrlOrByHost() {
    Path store = folder.resolve("store");
    Exports.ingest(
        store,
        List.of(
            CrawlEvent.add("https://a.test/", "https://a.test/x"),
            CrawlEvent.add("https://a.test/x", "https://www.b.test/")));
    ok("tag", "--store", store, "first");
    assertThat(
            ok(
                "analyze",
                "bfs",
                "--store",
                store,
                "--snapshot",
                "first",
                "--from",
                "HTTPS://A.test"))
        .isEqualTo("https://a.test/\t0\nhttps://a.test/x\t1\nhttps://www.b.test/\t2\n");
    assertThat(ok("analyze", "degrees", "--store", store, "--level", "host"))
        .isEqualTo("a.test\t1\t2\nwww.b.test\t1\t0\n");
    assertThat(ok("analyze", "dfs", "--store", store, "--level", "domain", "--from", "www.a.test"))
        .isEqualTo("a.test\t0\nb.test\t1\n");
    assertThat(ok("analyze", "pagerank", "--store", store, "--snapshot", 0)).isEmpty();
    assertThat(store.resolve("pins")).isEmptyDirectory();
  }

  @Test
  void settingsThatAreMeantForAStoreDoNotHinderAFile() {
    Map<String, String> settings =
        Map.of("LINKMILL_STORE", "absent", "LINKMILL_LEVEL", "host", "LINKMILL_DAMPING", "0.5");
    assertThat(
            TestCommandLine.withEnvironment(settings, "analyze", "degrees", file, "--top", 1)
                .output())
        .isEqualTo("9\t2\t1\n");
    assertThat(TestCommandLine.withEnvironment(settings, "analyze", "degrees").errors())
        .contains("absent");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "degrees | give either a packed FILE or --store",
        "degrees FILE --store s | give either a packed FILE or --store",
        "degrees . | is a folder",
        "degrees FILE --snapshot 1 | no snapshots",
        "degrees FILE --level host | no hosts",
        "degrees FILE --damping 0.5 | --damping does not go with degrees",
        "degrees FILE --top 0 | at least 1",
        "bfs FILE | bfs needs --from",
        "pagerank FILE --damping 1 | below 1",
        "pagerank FILE --damping NaN | below 1",
        "pagerank FILE --tolerance -1 | at least 0"
      })
  void wrongUsageIsNamed(String arguments, String message) {
    Object[] words =
        Stream.of(("analyze " + arguments).split(" "))
            .map(word -> word.equals("FILE") ? file : word)
            .toArray();
    assertThat(fails(2, words)).contains(message);
  }

  @Test
  void whatCannotFitIsRefusedBeforeTheWork() throws IOException {
    Path huge = folder.resolve("huge.lm");
    try (OutputStream output = Files.newOutputStream(huge)) {
      PackedGraph.write(
          new long[] {0}, Adjacency.of(new int[] {0}), 2_000_000_000, LinkFormat.LIST, output);
    }
    assertThat(fails(1, "analyze", "pagerank", huge))
        .contains("needs about 37.3 GiB of memory", "JAVA_OPTS=-Xmx56g");
  }
}
