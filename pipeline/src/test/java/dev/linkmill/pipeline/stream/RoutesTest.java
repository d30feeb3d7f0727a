package dev.linkmill.pipeline.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.demo.crawl.CrawlGenerator;
import dev.linkmill.pipeline.ingest.IngestJob;
import dev.linkmill.store.event.Event;
import dev.linkmill.store.key.KeyKind;
import java.util.stream.IntStream;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.junit.jupiter.api.Test;

class RoutesTest {
  private static final Routes ROUTES = new Routes(IngestJob.DEFAULT_ROUTES);

  @Test
  void eachRouteHasAKeyGroupOfItsOwn() {
    for (int route = 0; route < ROUTES.count(); route++) {
      assertThat(KeyGroupRangeAssignment.assignToKeyGroup(ROUTES.key(route), ROUTES.count()))
          .isEqualTo(route);
    }
  }

  @Test
  void numberedPagesStayTogether() {
    assertThat(
            IntStream.range(100, 1000)
                .map(page -> routeOf("https://site.test/thread/7" + page + ".html"))
                .distinct())
        .hasSize(1);
  }

  @Test
  void oneHugeHostSpreadsOverTheSubtasks() {
    int[] pages = new int[8];
    CrawlGenerator.generate(
        1, 1, 20_000, event -> pages[routeOf(event.source()) * pages.length / ROUTES.count()]++);

    assertThat(IntStream.of(pages).max().orElseThrow())
        .isLessThan(IntStream.of(pages).sum() * 3 / 2 / pages.length);
  }

  private static int routeOf(String url) {
    Event event = new Event(KeyKind.URL);
    event.addName(url.getBytes(UTF_8), 0, url.length());
    return ROUTES.routeOf(event, new ByteWriter());
  }
}
