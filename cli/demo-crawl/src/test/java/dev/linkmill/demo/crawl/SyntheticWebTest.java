package dev.linkmill.demo.crawl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SyntheticWebTest {
  private static final SyntheticWeb WEB = SyntheticWeb.withLinks(300, 200_000);

  @Test
  void aTenthOfTheLinksLeaveTheirHost() {
    int[] targets = new int[SyntheticWeb.MOST_LINKS];
    long links = 0;
    long outward = 0;
    for (int page = 0; page < WEB.pages(); page++) {
      int count = WEB.links(page, 0, targets);
      links += count;
      for (int index = 0; index < count; index++) {
        outward += WEB.hostOf(targets[index]) == WEB.hostOf(page) ? 0 : 1;
      }
    }
    assertThat(links).isBetween(200_000L, 220_000L);
    assertThat((double) outward / links).isBetween(0.09, 0.11);
  }

  @ParameterizedTest
  @EnumSource
  void aCrawlFetchesEachPageOnceUnderItsOwnName(PageNaming naming) {
    assertThat(
            IntStream.range(0, WEB.pages())
                .mapToObj(step -> naming.name(WEB, WEB.pageAt(step)))
                .distinct()
                .count())
        .isEqualTo(WEB.pages());
  }
}
