package dev.linkmill.store.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.demo.crawl.CrawlEvent;
import dev.linkmill.demo.crawl.GraphModel;
import dev.linkmill.store.Snapshot;
import dev.linkmill.store.TestStore;
import dev.linkmill.store.compaction.FullCompaction;
import dev.linkmill.store.key.KeyKind;
import dev.linkmill.store.segment.SegmentLevel;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Segments with enough names for a table of phrases, whose look-ups go through the caches. */
class ManyNamesLookupTest {
  private static final int URLS = 30_000;

  @ParameterizedTest
  @EnumSource(names = {"URL", "TEXT"})
  void everyPageHasItsLinksAtEveryLevel(KeyKind kind, @TempDir Path folder) {
    TestStore store = new TestStore(folder, kind);
    GraphModel model = new GraphModel();
    Random random = new Random(1);
    for (int seal = 0; seal < 2; seal++) {
      List<CrawlEvent> pages =
          random.ints(1_000, 0, 1_500).boxed().toList().stream()
              .map(
                  page ->
                      CrawlEvent.page(
                          url(page),
                          random.ints(20, 0, URLS).mapToObj(ManyNamesLookupTest::url).toList(),
                          OptionalLong.of(random.nextInt(100))))
              .toList();
      pages.forEach(model::apply);
      store.seal(pages);
    }
    assertLooksUp(store.snapshot(), model);

    for (SegmentLevel level : List.of(SegmentLevel.MERGED, SegmentLevel.ARCHIVED)) {
      assertThat(store.compactOnce(new FullCompaction(level, Long.MAX_VALUE), 64 << 20)).isTrue();
      assertLooksUp(store.snapshot(), model);
    }
  }

  /** The second round meets what the first has cached. */
  private static void assertLooksUp(Snapshot snapshot, GraphModel model) {
    for (int round = 0; round < 2; round++) {
      model
          .links()
          .forEach(
              (page, links) ->
                  assertThat(snapshot.links(page)).containsExactlyInAnyOrderElementsOf(links));
      IntStream.range(URLS - 50, URLS + 50)
          .forEach(other -> assertThat(snapshot.links(url(other))).isEmpty());
    }
  }

  private static String url(int number) {
    return (number % 5 == 0 ? "http" : "https")
        + "://www.site"
        + number % 97
        + ".test/articles/"
        + Integer.toString(number * 7_919, Character.MAX_RADIX)
        + "/index.html?page="
        + number % 7;
  }
}
