package dev.linkmill.cli.export;

import static dev.linkmill.cli.export.Exports.export;
import static dev.linkmill.cli.export.Exports.parquetLinks;
import static dev.linkmill.cli.export.Exports.query;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.cli.TestCommandLine;
import dev.linkmill.testkit.PublicData;
import it.unimi.dsi.webgraph.BVGraph;
import it.unimi.dsi.webgraph.NodeIterator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
@EnabledIf(PublicData.PRESENT)
class ExportPublicDataTest {
  @TempDir Path folder;

  @Test
  void webGraphReadsEveryListOfCnr2000AndItsTransposeIsThePublishedOne() throws IOException {
    Path store = folder.resolve("store");
    Path published = PublicData.file("graphs/cnr-2000");
    TestCommandLine.ok("ingest", "--store", store, published + ".graph");

    Path export = export(store, "webgraph", folder.resolve("cnr"), "--segment-size", "4MB");

    BVGraph graph = BVGraph.load(export.toString());
    assertThat(graph.numNodes()).isEqualTo(325_557);
    assertThat(graph.numArcs()).isEqualTo(3_216_152);
    NodeIterator scan = graph.nodeIterator();
    for (NodeIterator expected = BVGraph.loadOffline(published.toString()).nodeIterator();
        expected.hasNext(); ) {
      int node = expected.nextInt();
      int[] list = Arrays.copyOf(expected.successorArray(), expected.outdegree());
      scan.nextInt();
      Assertions.assertArrayEquals(list, Arrays.copyOf(scan.successorArray(), scan.outdegree()));
      Assertions.assertArrayEquals(list, graph.successorArray(node));
    }
    assertThat(Files.size(Path.of(export + ".graph"))).isLessThan((long) (1_164_848 * 1.02));
    assertThat(Path.of(export + ".names")).doesNotExist();
    assertThat(
            export(store, "tsv", folder.resolve("t.tsv"), "--transpose", "--segment-size", "4MB"))
        .hasDigest("SHA-256", "86105332081c7c37bc90868293f862608e38897122573b4ea905a2bbab3c53e6");
  }

  @Test
  void duckDbFindsTheSameGraphAndHostCountsInTheParquetOfAWarc() throws Exception {
    Path store = folder.resolve("store");
    TestCommandLine.ok(
        "ingest", "--store", store, PublicData.file("crawls/heritrix-archive-org-2008.warc.gz"));

    Path parquet = export(store, "parquet", folder.resolve("graph"));
    Path hosts = export(store, "tsv", folder.resolve("hosts.tsv"), "--level", "host");

    assertThat(parquetLinks(parquet))
        .hasSizeGreaterThan(1000)
        .isEqualTo(TestCommandLine.export(store).lines().toList());
    String host = "regexp_extract(%s.name, '^https?://([^/]*@)?([^/:]*)', 2)";
    assertThat(
            query(
                parquet,
                "SELECT "
                    + host.formatted("s")
                    + ", "
                    + host.formatted("d")
                    + ", count(*) FROM edges JOIN nodes s ON src = s.id JOIN nodes d ON dst = d.id"
                    + " GROUP BY ALL"))
        .hasSizeGreaterThan(10)
        .containsExactlyInAnyOrderElementsOf(Files.readAllLines(hosts));
    assertThat(
            query(
                parquet,
                "SELECT DISTINCT epoch_ms(fetch_time) // 31557600000 + 1970 FROM nodes WHERE"
                    + " out_degree > 0"))
        .containsExactly("2008");
  }
}
