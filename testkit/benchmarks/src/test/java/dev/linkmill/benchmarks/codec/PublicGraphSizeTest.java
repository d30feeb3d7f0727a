package dev.linkmill.benchmarks.codec;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.codec.LinkFormat;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.graph.Effort;
import dev.linkmill.codec.graph.LinkCursor;
import dev.linkmill.codec.io.ByteSource;
import dev.linkmill.codec.packed.PackedGraph;
import dev.linkmill.testkit.PublicData;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sizes that linkmill promises, in bits a link of the whole file. */
@EnabledIf(PublicData.PRESENT)
class PublicGraphSizeTest {
  private static final Map<String, String> SHA_256_OF_TSV =
      Map.of(
          "cnr-2000", "db55a42aeba48ffea2a740285d9df875112869cd8fc7d7af65867f9414d72f41",
          "cnr-2000-nat", "4e3df09869ef7581682e9a8743054a9d3466dd56202615ba58b031d967a0c613",
          "cnr-2000-t", "86105332081c7c37bc90868293f862608e38897122573b4ea905a2bbab3c53e6");

  private static final Map<Path, Adjacency> GRAPHS = new HashMap<>();

  @ParameterizedTest
  @CsvSource({
    "cnr-2000,     LIST,    BEST, 2.23",
    "cnr-2000-nat, LIST,    BEST, 2.87",
    "cnr-2000-t,   LIST,    BEST, 1.96",
    // Sealing may take a fifth more.
    "cnr-2000,     LIST,    FAST, 2.676",
    "cnr-2000-nat, LIST,    FAST, 3.444",
    "cnr-2000-t,   LIST,    FAST, 2.352",
    // The sizes in Tomaselli's thesis.
    "cnr-2000,     GAPS,    BEST, 9.15",
    "cnr-2000-t,   GAPS,    BEST, 10.81",
    "cnr-2000,     FULL,    BEST, 1.80",
    "cnr-2000-nat, FULL,    BEST, 1.95",
    "cnr-2000-t,   FULL,    BEST, 1.70",
    "cnr-2000,     ARCHIVE, BEST, 1.30",
    "cnr-2000-nat, ARCHIVE, BEST, 1.30",
    "cnr-2000-t,   ARCHIVE, BEST, 1.30"
  })
  void packsWithinTheLimitAndGivesTheGraphBack(
      String name, LinkFormat format, Effort effort, double limit) throws Exception {
    Adjacency graph = GRAPHS.computeIfAbsent(PublicData.file("graphs/" + name), GraphFile::read);
    long[] ids = LongStream.range(0, graph.nodeCount()).toArray();
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    PackedGraph.write(ids, graph, ids.length, format, effort, file);
    assertThat(8.0 * file.size() / graph.linkCount()).isLessThanOrEqualTo(limit);
    assertThat(hashOfTsv(PackedGraph.open(ByteSource.of(name, file.toByteArray()))))
        .isEqualTo(SHA_256_OF_TSV.get(name));
  }

  private static String hashOfTsv(PackedGraph graph) throws NoSuchAlgorithmException {
    MessageDigest hash = MessageDigest.getInstance("SHA-256");
    LinkCursor cursor = graph.links().cursor();
    for (int node = 0; node < graph.ids().count(); node++) {
      int degree = cursor.read(node);
      for (int index = 0; index < degree; index++) {
        long target = graph.ids().id(cursor.targets()[cursor.offset() + index]);
        hash.update((graph.ids().id(node) + "\t" + target + "\n").getBytes(US_ASCII));
      }
    }
    return HexFormat.of().formatHex(hash.digest());
  }
}
