package dev.linkmill.benchmarks.crawl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkmill.connectors.url.Urls;
import dev.linkmill.demo.crawl.GraphModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrawlStreamTest {
  private static final long LINKS = 30_000;

  @TempDir Path folder;
  private List<RealPage> crawl;

  @BeforeEach
  void readCrawls() throws IOException {
    crawl = RealPageReader.read(List.of(SampleCrawls.deep(folder), SampleCrawls.broad(folder)));
  }

  @Test
  void aDeepAndABroadCrawlMixToFiveLinksForEachUrl() {
    CrawlStream stream = CrawlStream.of(crawl, LINKS, 1);
    GraphModel graph = GraphModel.of(stream.pages().stream().map(StreamPage::event).toList());

    assertThat(graph.fetched()).hasSameSizeAs(stream.pages());
    assertThat(graph.links().values().stream().mapToLong(Set::size).sum())
        .isEqualTo(stream.links())
        .isBetween(LINKS, LINKS + 500);
    assertThat((long) graph.nodes().size()).isEqualTo(stream.urls());
    assertThat((double) stream.links() / stream.urls()).isBetween(4.9, 5.1);
  }

  @Test
  void theSeedDecidesTheStreamAndTheCopiesAreShuffled() {
    List<StreamPage> pages = CrawlStream.of(crawl, LINKS, 1).pages();

    assertThat(pages.equals(CrawlStream.of(crawl, LINKS, 1).pages())).isTrue();
    assertThat(pages.equals(CrawlStream.of(crawl, LINKS, 2).pages())).isFalse();
    assertThat(pages.stream().limit(100).map(StreamPage::copy).distinct()).hasSizeGreaterThan(10);
  }

  @Test
  void aBroadCrawlAloneKeepsItsOwnRatio() throws IOException {
    CrawlStream stream =
        CrawlStream.of(RealPageReader.read(List.of(SampleCrawls.broad(folder))), 1_000, 1);

    assertThat(List.of(stream.links(), stream.urls())).containsExactly(1_000L, 1_100L);
  }

  @Test
  void inputsWithNoPageEventsAreRefused() throws IOException {
    Path edges = Files.writeString(folder.resolve("e.tsv"), "http://a.test/\thttp://b.test/\n");

    assertThatThrownBy(() -> CrawlStream.of(RealPageReader.read(List.of(edges)), LINKS, 1))
        .hasMessageContaining("no page with links");
  }

  @ParameterizedTest
  @CsvSource({
    "https://www.example.test/a.b?c=d.e, https://www.c7-example.test/a.b?c=d.e",
    "http://news.example.co.uk:8080/, http://news.c7-example.co.uk:8080/",
    "http://user:pass@intranet/@a, http://user:pass@c7-intranet/@a",
    "http://example.test./, http://c7-example.test./",
    "http://192.0.2.1/, http://c7-ip192-0-2-1.test/",
    "http://[::1]:81/, http://c7-ip---1-.test:81/"
  })
  void aCopyHasAnotherDomainAndIsStillInNormalForm(String url, String copy) {
    assertThat(RenamableUrl.of(url).inCopy(7)).isEqualTo(copy);
    assertThat(Urls.normalize(copy)).contains(copy);
  }
}
