package dev.linkmill.cli.pack;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.linkmill.cli.TestCommandLine;
import dev.linkmill.cli.command.HumanNumbers;
import dev.linkmill.codec.LinkFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PackTest {
  private static final String GRAPH =
      "0\t0\n0\t7\n7\t9223372036854775807\n9223372036854775807\t0\n";

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void unpackGivesTheGraphBackAndStatsAddUp(LinkFormat format) throws IOException {
    Path packed = folder.resolve("graph");
    TestCommandLine.withInput(
        "7 9223372036854775807\n0 7\n" + GRAPH.replace('\t', ' '),
        "pack",
        "-",
        packed,
        "--format",
        format);

    JsonNode stats = new ObjectMapper().readTree(TestCommandLine.ok("stats", "--json", packed));

    assertThat(TestCommandLine.ok("unpack", packed)).isEqualTo(GRAPH);
    assertThat(stats.get("format").asText()).isEqualTo(format.toString());
    assertThat(stats.get("bits").valueStream().mapToLong(JsonNode::asLong).sum())
        .isEqualTo(Files.size(packed) * Byte.SIZE);
  }

  @Test
  void aComparisonHasARowForEveryFormatWithTheSizeOfItsFile() throws IOException {
    Path input = Files.writeString(folder.resolve("edges.tsv"), GRAPH);

    List<String> rows =
        TestCommandLine.ok("pack", "--compare", input, "--order=bfs").lines().skip(1).toList();

    assertThat(folder.toFile().list()).containsExactly("edges.tsv");
    assertThat(rows)
        .map(row -> row.substring(0, row.indexOf(' ')))
        .containsExactlyElementsOf(
            Stream.concat(Stream.of(LinkFormat.values()), Stream.of("bv", "elias-fano"))
                .map(String::valueOf)
                .toList());
    for (LinkFormat format : LinkFormat.values()) {
      Path packed = folder.resolve(format.toString());
      TestCommandLine.ok("pack", input, packed, "--order=bfs", "--format", format);
      String start = format + " +" + HumanNumbers.count(Files.size(packed)) + " .*";
      assertThat(rows).anyMatch(row -> row.matches(start));
    }
  }

  @Test
  void aComparisonTakesLinksAndNothingAboutAnOutput() throws IOException {
    Path empty = Files.createFile(folder.resolve("empty.tsv"));

    assertThat(TestCommandLine.fails(1, "pack", "--compare", empty)).contains("has no links");
    assertThat(TestCommandLine.fails(2, "pack", empty)).contains("needs OUT");
    assertThat(TestCommandLine.fails(2, "pack", "--compare", empty, folder.resolve("out")))
        .contains("no OUT");
    assertThat(TestCommandLine.fails(2, "pack", "--compare", empty, "--format=full"))
        .contains("no --format");
  }

  @Test
  void theInputIsNeverTheOutput() throws IOException {
    Path input = Files.writeString(folder.resolve("edges.tsv"), GRAPH);
    Path alias = Files.createSymbolicLink(folder.resolve("alias"), input);

    assertThat(TestCommandLine.fails(1, "pack", input, alias, "--overwrite"))
        .contains("it is the input");
    assertThat(input).hasContent(GRAPH);
  }

  @Test
  void aBadLineOrNamesWriteNothing() throws IOException {
    Path packed = folder.resolve("graph");

    assertThat(
            TestCommandLine.fails(
                1, "pack", Files.writeString(folder.resolve("bad.tsv"), GRAPH + "5\n"), packed))
        .contains("bad.tsv, line 5");
    assertThat(
            TestCommandLine.fails(
                1, "pack", Files.writeString(folder.resolve("names.tsv"), "a\tb\nc\td\n"), packed))
        .contains("not numeric ids");
    assertThat(packed).doesNotExist();
  }

  @Test
  void aFileThatIsNotPackedOrIsCutShortIsNamed() throws IOException {
    Path input = Files.writeString(folder.resolve("edges.tsv"), GRAPH);
    Path packed = folder.resolve("graph");
    TestCommandLine.ok("pack", input, packed);
    Files.write(packed, Arrays.copyOf(Files.readAllBytes(packed), 30));

    for (String command : List.of("unpack", "stats", "analyze degrees")) {
      Stream<Object> words = Stream.concat(Stream.of(command.split(" ", -1)), Stream.of(input));
      assertThat(TestCommandLine.fails(1, words.toArray()))
          .contains(input + " is not a packed graph", "`linkmill pack " + input)
          .doesNotContain("damaged");
    }
    assertThat(TestCommandLine.fails(1, "stats", folder)).contains("it is a folder");
    assertThat(TestCommandLine.fails(1, "unpack", "-")).contains("copy it to a local file");
    assertThat(TestCommandLine.fails(1, "stats", packed))
        .contains(packed.toString(), "cut short", "Restore it");
  }

  @Test
  void aPackedFileIsNoInputButCanBePipedIn() {
    Path packed = folder.resolve("graph");
    TestCommandLine.withInput(GRAPH, "pack", "-", packed);

    assertThat(TestCommandLine.fails(1, "pack", packed, folder.resolve("again")))
        .contains("through `linkmill unpack`");
    assertThat(
            TestCommandLine.withInput(TestCommandLine.ok("unpack", packed), "pack", "-", "-")
                .output())
        .startsWith("LMPK");
  }

  @Test
  void aFaultInStandardInputIsReportedUnderThatName() {
    assertThat(
            TestCommandLine.withInput("1 2\n3 4\n5\n", "pack", "-", folder.resolve("packed"))
                .errors())
        .contains("linkmill: standard input", "line 3");
  }
}
