package dev.linkmill.connectors.input.detection;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.connectors.RecordingSink;
import dev.linkmill.connectors.input.InputFormat;
import dev.linkmill.connectors.input.InputOptions;
import dev.linkmill.connectors.url.Urls;
import dev.linkmill.store.key.KeyKind;
import dev.linkmill.testkit.PublicData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.netpreserve.jwarc.WarcMetadata;
import org.netpreserve.jwarc.WarcRecord;

@EnabledIf(PublicData.PRESENT)
class PublicFilesTest {
  private static final int HERITRIX_MAX_OUTLINKS = 6000;

  @ParameterizedTest
  @CsvSource({
    "graphs/wiki-Vote.txt, EDGES, ID, 103689, 103689",
    "graphs/power-bcspwr10.mtx, MATRIX_MARKET, ID, 21842, 21842",
    "graphs/rome99.gr, DIMACS, ID, 8870, 8859",
    "crawls/screamingfrog-bom-all_inlinks.csv, SCREAMING_FROG, URL, 2691, 1463",
    "crawls/heritrix3-crawl.log, HERITRIX_LOG, URL, 4, 4",
    "crawls/ukwa-kafka-crawl-log.jsonl, JSON, URL, 843, 843",
    "crawls/iana.warc.gz, WARC, URL, 20, 2657",
    "crawls/wget-angle-brackets.warc, WARC, URL, 2, 116",
    "crawls/whirlwind.warc.gz, WARC, URL, 1, 158",
    "crawls/whirlwind.warc.wat.gz, WARC, URL, 0, 0"
  })
  void readsRealFilesWithNoOptions(
      String name, InputFormat format, KeyKind kind, int events, int distinctLinks) {
    InputFile input = InputFile.of(PublicData.file(name), InputOptions.DEFAULT);
    RecordingSink recorded = RecordingSink.read(input);
    assertThat(input.format()).isEqualTo(format);
    assertThat(recorded.kind).isEqualTo(kind);
    assertThat(recorded.events).hasSize(events);
    assertThat(new HashSet<>(recorded.links)).hasSize(distinctLinks);
    assertThat(recorded.rejects).isEmpty();
    assertThat(recorded.cut).isNull();
  }

  /** The kinds of difference are explained in docs/inputs.md. */
  @Test
  void everyDifferenceFromHeritrixsOwnAnchorsHasAKnownCause() throws IOException {
    Path file = PublicData.file("crawls/heritrix-archive-org-2008.warc.gz");
    RecordingSink recorded = RecordingSink.read(file);
    assertThat(recorded.rejects).isEmpty();
    Set<String> ours = new HashSet<>(recorded.links);
    Outlinks theirs = Outlinks.read(file);
    List<String> gone =
        recorded.events.stream()
            .filter(event -> event.startsWith("delete"))
            .map(event -> event.substring(event.indexOf(' ') + 1))
            .toList();
    Map<String, Integer> causes = new TreeMap<>();
    for (String link : theirs.anchors()) {
      causes.merge(
          ours.contains(link) ? "both" : gone.contains(sourceOf(link)) ? "on a 404 page" : link,
          1,
          Integer::sum);
    }
    ours.removeAll(theirs.anchors());
    for (String link : ours) {
      String cause =
          theirs.fullPages().contains(sourceOf(link))
              ? "past the cap"
              : theirs.jumps().getOrDefault(link, link);
      causes.merge(cause, 1, Integer::sum);
    }
    String insideAnUnclosedQuote =
        "http://www.archive.org/about/faqs.php"
            + "\thttp://www.archive.org/iathreads/forum-display.php?forum=news";
    assertThat(causes)
        .isEqualTo(
            Map.of(
                "both",
                18_135,
                "on a 404 page",
                737,
                insideAnUnclosedQuote,
                1,
                "past the cap",
                1933,
                "Location:",
                6,
                "meta",
                2));
  }

  private static String sourceOf(String link) {
    return link.substring(0, link.indexOf('\t'));
  }

  /**
   * Heritrix's own findings.
   *
   * @param jumps its redirects and refreshes, with the context that it gives them
   */
  private record Outlinks(Set<String> anchors, Map<String, String> jumps, Set<String> fullPages) {
    static Outlinks read(Path file) throws IOException {
      Outlinks outlinks = new Outlinks(new HashSet<>(), new HashMap<>(), new HashSet<>());
      try (var reader = new org.netpreserve.jwarc.WarcReader(file)) {
        for (WarcRecord record : reader) {
          if (record instanceof WarcMetadata metadata) {
            String text = new String(metadata.body().stream().readAllBytes(), UTF_8);
            List<String> lines = text.lines().filter(line -> line.startsWith("outlink: ")).toList();
            Urls.normalize(metadata.target()).ifPresent(page -> outlinks.add(page, lines));
          }
        }
      }
      return outlinks;
    }

    private void add(String page, List<String> lines) {
      if (lines.size() == HERITRIX_MAX_OUTLINKS) {
        fullPages.add(page);
      }
      for (String line : lines) {
        String[] words = line.split(" ", -1);
        String context = words[words.length - 1];
        for (String target : Urls.normalize(words[1]).stream().toList()) {
          if (context.equalsIgnoreCase("a/@href")) {
            anchors.add(page + "\t" + target);
          } else if (context.equals("Location:") || context.equals("meta")) {
            jumps.put(page + "\t" + target, context);
          }
        }
      }
    }
  }
}
