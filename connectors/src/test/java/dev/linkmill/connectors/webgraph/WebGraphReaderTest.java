package dev.linkmill.connectors.webgraph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkmill.LinkmillException;
import dev.linkmill.connectors.RecordingSink;
import dev.linkmill.connectors.input.InputOptions;
import dev.linkmill.connectors.input.detection.EventReader;
import dev.linkmill.connectors.input.detection.InputFile;
import dev.linkmill.store.key.KeyKind;
import dev.linkmill.testkit.PublicData;
import it.unimi.dsi.webgraph.ArrayListMutableGraph;
import it.unimi.dsi.webgraph.BVGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class WebGraphReaderTest {
  private static final int NODES = 400;

  @TempDir Path folder;

  @ParameterizedTest
  @EnabledIf(PublicData.PRESENT)
  @CsvSource({
    "cnr-2000.graph, db55a42aeba48ffea2a740285d9df875112869cd8fc7d7af65867f9414d72f41",
    "cnr-2000-t, 86105332081c7c37bc90868293f862608e38897122573b4ea905a2bbab3c53e6",
    "cnr-2000-nat.graph, 4e3df09869ef7581682e9a8743054a9d3466dd56202615ba58b031d967a0c613"
  })
  void readsPublishedGraphs(String name, String sha256) throws NoSuchAlgorithmException {
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    RecordingSink recorded = new RecordingSink();
    try (EventReader reader =
        InputFile.of(PublicData.file("graphs/" + name), InputOptions.DEFAULT).open(KeyKind.ID)) {
      while (reader.next(recorded)) {
        recorded.links.forEach(link -> digest.update((link + "\n").getBytes(UTF_8)));
        recorded.links.clear();
        recorded.events.clear();
      }
    }
    assertThat(recorded.declared).isEqualTo(325_557);
    assertThat(HexFormat.of().formatHex(digest.digest())).isEqualTo(sha256);
  }

  static Stream<Arguments> settings() {
    return Stream.of(
        Arguments.of(7, 4, 3, 0),
        Arguments.of(0, 0, 1, 0),
        Arguments.of(1, 2, 5, BVGraph.OUTDEGREES_DELTA | BVGraph.BLOCKS_DELTA),
        Arguments.of(30, 0, 3, BVGraph.RESIDUALS_GAMMA | BVGraph.REFERENCES_GAMMA),
        Arguments.of(7, 3, 3, BVGraph.RESIDUALS_DELTA | BVGraph.REFERENCES_DELTA),
        Arguments.of(7, 3, 3, BVGraph.RESIDUALS_NIBBLE | BVGraph.BLOCK_COUNT_UNARY),
        Arguments.of(7, 3, 3, BVGraph.RESIDUALS_GOLOMB | BVGraph.BLOCK_COUNT_DELTA));
  }

  @ParameterizedTest
  @MethodSource("settings")
  void readsWhatTheWebGraphLibraryWritesWithoutItsOffsets(
      int window, int interval, int zeta, int flags) throws IOException {
    List<String> links = store(window, interval, zeta, flags);
    Files.delete(folder.resolve("g.offsets"));
    RecordingSink recorded = RecordingSink.read(folder.resolve("g"));
    assertThat(recorded.links).isEqualTo(links);
    assertThat(recorded.declared).isEqualTo(NODES);
  }

  @Test
  void cutGraphGivesItsWholeListsAndSaysSo() throws IOException {
    List<String> links = store(7, 4, 3, 0);
    Path graph = folder.resolve("g.graph");
    byte[] bytes = Files.readAllBytes(graph);
    Files.write(graph, Arrays.copyOf(bytes, bytes.length / 2));
    RecordingSink recorded = RecordingSink.read(graph);
    assertThat(recorded.cut).contains("g.graph is cut short at node ");
    assertThat(recorded.links).isNotEmpty().isEqualTo(links.subList(0, recorded.links.size()));
  }

  @Test
  void damageGivesAClearErrorOrAGraphOfTheDeclaredSize() throws IOException {
    int links = store(7, 4, 3, 0).size();
    Path graph = folder.resolve("g.graph");
    byte[] intact = Files.readAllBytes(graph);
    Random random = new Random(2);
    for (int round = 0; round < 200; round++) {
      byte[] bytes = intact.clone();
      bytes[random.nextInt(bytes.length)] ^= (byte) (1 + random.nextInt(255));
      Files.write(graph, bytes);
      try {
        RecordingSink recorded = RecordingSink.read(graph);
        assertThat(recorded.cut != null || recorded.links.size() == links).isTrue();
      } catch (LinkmillException e) {
        assertThat(e).hasMessageContaining("g.graph at node ");
      }
    }
  }

  @Test
  void namesPropertiesThatAreMissingOrOfAnotherFormat() throws IOException {
    store(7, 4, 3, 0);
    Path properties = folder.resolve("g.properties");
    Files.writeString(properties, Files.readString(properties).replace(".BVGraph", ".EFGraph"));
    assertThatThrownBy(() -> RecordingSink.read(folder.resolve("g")))
        .hasMessageContaining("EFGraph");
    Files.delete(properties);
    assertThatThrownBy(() -> RecordingSink.read(folder.resolve("g")))
        .hasMessageContaining("needs " + properties);
  }

  /** Stores lists that share links and have runs, and returns the links in order. */
  private List<String> store(int window, int interval, int zeta, int flags) throws IOException {
    Random random = new Random(1);
    ArrayListMutableGraph graph = new ArrayListMutableGraph(NODES);
    List<String> links = new ArrayList<>();
    TreeSet<Integer> targets = new TreeSet<>();
    for (int node = 0; node < NODES - 5; node++) {
      targets.removeIf(unused -> random.nextInt(4) == 0);
      int run = random.nextInt(NODES - 8);
      for (int left = random.nextInt(8); left > 0; left--) {
        targets.add(run + left);
      }
      for (int target : random.nextInt(10) == 0 ? List.<Integer>of() : targets) {
        graph.addArc(node, target);
        links.add(node + "\t" + target);
      }
    }
    BVGraph.store(
        graph.immutableView(), folder.resolve("g").toString(), window, 3, interval, zeta, flags);
    return links;
  }
}
