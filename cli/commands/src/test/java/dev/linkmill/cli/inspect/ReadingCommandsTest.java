package dev.linkmill.cli.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.linkmill.cli.TestCommandLine;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands that read a store, on one small store. */
class ReadingCommandsTest {
  @TempDir static Path folder;

  private static Path store;

  @BeforeAll
  static void ingest() {
    store = folder.resolve("store");
    String events =
        """
        {"src":"http://bücher.test/","links":["http://site.test/b","http://site.test/a#top"]}
        {"src":"http://site.test/empty","links":[]}
        {"src":"http://site.test/old","dst":"http://site.test/dropped"}
        {"op":"delete","src":"http://site.test/old","time":"2026-01-01T00:00:00Z"}
        """;
    assertThat(TestCommandLine.withInput(events, "ingest", "--store", store, "-").status())
        .isZero();
  }

  @Test
  void linksNormalisesItsArgument() {
    assertThat(TestCommandLine.ok("links", "--store", store, " HTTP://Bücher.test:80#x"))
        .isEqualTo("http://site.test/a\nhttp://site.test/b\n");
    assertThat(TestCommandLine.fails(1, "links", "--store", store, "mailto:a@site.test"))
        .contains("no http or https URL");
  }

  @Test
  void linksTellsAnUnknownPageFromOneWithNoLinks() {
    for (String known : List.of("http://site.test/empty", "http://site.test/a")) {
      assertThat(TestCommandLine.run("links", "--store", store, known))
          .isEqualTo(new TestCommandLine(0, "", known + " has no links\n"));
    }
    for (String unknown :
        List.of("http://site.test/never", "http://site.test/old", "http://site.test/dropped")) {
      assertThat(TestCommandLine.fails(1, "links", "--store", store, unknown))
          .contains(unknown + " is unknown");
    }
    assertThat(
            TestCommandLine.fails(
                1, "links", "--store", store, "--snapshot", 0, "http://bücher.test/"))
        .contains("is unknown");
  }

  @Test
  void statusCountsTheLiveFiles() throws IOException {
    JsonNode status =
        new ObjectMapper().readTree(TestCommandLine.ok("status", "--store", store, "--json"));

    assertThat(status.get("nodes").asText()).isEqualTo("url");
    assertThat(status.get("bytes").asLong())
        .isEqualTo(
            Stream.of(store.resolve("segments").toFile().listFiles())
                .mapToLong(File::length)
                .sum());
    assertThat(status.at("/levels/sealed/links").asLong()).isEqualTo(2);
    assertThat(TestCommandLine.ok("status", "--store", store))
        .contains("4 records, 3 pages, 3 links", "standard input: complete, 4 records");
  }

  @Test
  void exportReplacesNothingUnaskedAndNeverWritesIntoTheStore() throws IOException {
    Path file = Files.writeString(folder.resolve("links.tsv"), "mine");

    assertThat(TestCommandLine.fails(1, "export", "--store", store, "--to", file))
        .contains("--overwrite");
    assertThat(file).hasContent("mine");
    assertThat(
            TestCommandLine.fails(
                1,
                "export",
                "--store",
                store,
                "--overwrite",
                "--to",
                store.resolve("manifests/000000000000.json")))
        .contains("inside the input");

    TestCommandLine.ok("export", "--store", store, "--overwrite", "--to", file);
    assertThat(file).hasContent(TestCommandLine.export(store));
  }

  @Test
  void aNameWithATabOrALineBreakStaysOneFieldThroughAnExport() {
    Path text = folder.resolve("text");
    Path copy = folder.resolve("copy");
    TestCommandLine.withInput(
        "{\"src\":\"a\\tb\",\"links\":[\"line\\nbreak\",\"\\\"quoted\\\"\",\"plain \\\"x\\\"\"]}",
        "ingest",
        "--store",
        text,
        "-");

    String export = TestCommandLine.export(text);
    TestCommandLine.withInput(export, "ingest", "--store", copy, "-");

    assertThat(export)
        .isEqualTo(
            "\"a\tb\"\t\"\"\"quoted\"\"\"\n\"a\tb\"\t\"line\nbreak\"\n\"a\tb\"\tplain \"x\"\n");
    assertThat(TestCommandLine.export(copy)).isEqualTo(export);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          injest                                           | unknown command injest; the nearest is ingest
          exprot                                           | the nearest is export
          ingest --stor s f                                | unknown option --stor; the nearest is --store
          ingest --store s --seal-evry=1s f                | --seal-evry; the nearest is --seal-every
          unpack a b                                       | too many arguments: 'b'
          ingest --store s                                 | either files
          ingest --store s --kafka 127.0.0.1:1             | --topic
          ingest --store s --until-caught-up f             | needs --kafka
          ingest --store s --settle 1s f                   | --settle needs --watch
          ingest --store s --no-compactor --retain 1d f    | compact --follow
          ingest --store s --kafka k:1 --topic t --watch   | --watch is for files
          ingest --store s --seal-every 30 f               | such as 500ms
          ingest --store s --parallelism 0 f               | at least 1
          ingest --store s --input-format pdf f            | --input-format takes
          ingest --store crawl/store crawl                 | lies within the input
          export --store s --format xml --to -             | tsv, parquet, webgraph, commoncrawl but was 'xml'
          """)
  void wrongUsageSaysWhatIsWrong(String command, String message) {
    assertThat(TestCommandLine.fails(2, (Object[]) command.split(" ", -1))).contains(message);
  }
}
