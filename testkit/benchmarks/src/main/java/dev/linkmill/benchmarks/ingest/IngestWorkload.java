package dev.linkmill.benchmarks.ingest;

import dev.linkmill.demo.crawl.CrawlGenerator;
import dev.linkmill.demo.crawl.PageNaming;
import dev.linkmill.demo.crawl.SyntheticWeb;
import dev.linkmill.store.key.KeyKind;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Locale;
import java.util.Random;

/** The kinds of topic that {@code bench ingest} reads. No topic has a link twice. */
enum IngestWorkload {
  /** One record for each numeric link, with the links of a page next to each other. */
  IDS_IN_PAGE_ORDER(PageNaming.ID, 100_000),
  IDS_IN_RANDOM_ORDER(PageNaming.ID, 100_000),
  SPARSE_IDS(PageNaming.SPARSE, 100_000),
  /** One record for each page, with the hosts interleaved. */
  URL_PAGES(PageNaming.URL, 100_000),
  ONE_HUGE_HOST(PageNaming.URL, 1);

  /** A small crawl has fewer hosts, since each has at least a page. */
  private static final int FEWEST_LINKS_PER_HOST = 100;

  private final PageNaming naming;
  private final int hosts;

  IngestWorkload(PageNaming naming, int hosts) {
    this.naming = naming;
    this.hosts = hosts;
  }

  KeyKind kind() {
    return naming == PageNaming.URL ? KeyKind.URL : KeyKind.ID;
  }

  /** Sends at least that many links, and returns how many. */
  long send(long links, BenchmarkTopic topic) {
    SyntheticWeb web =
        SyntheticWeb.withLinks((int) Math.min(hosts, links / FEWEST_LINKS_PER_HOST + 1), links);
    CrawlGenerator crawler = new CrawlGenerator(web, naming, topic::send);
    if (naming == PageNaming.URL) {
      crawler.fetchAll();
    } else {
      LongArrayList pairs = pairsOf(web);
      if (this == IDS_IN_RANDOM_ORDER) {
        LongArrays.shuffle(pairs.elements(), 0, pairs.size(), new Random(1));
      }
      for (int index = 0; index < pairs.size(); index++) {
        crawler.link((int) (pairs.getLong(index) >>> Integer.SIZE), (int) pairs.getLong(index));
      }
    }
    topic.flush();
    return crawler.links();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static LongArrayList pairsOf(SyntheticWeb web) {
    LongArrayList pairs = new LongArrayList();
    int[] targets = new int[SyntheticWeb.MOST_LINKS];
    for (int page = 0; page < web.pages(); page++) {
      for (int index = 0, count = web.links(page, 0, targets); index < count; index++) {
        pairs.add((long) page << Integer.SIZE | targets[index]);
      }
    }
    return pairs;
  }
}
