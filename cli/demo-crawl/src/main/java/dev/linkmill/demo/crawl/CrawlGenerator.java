package dev.linkmill.demo.crawl;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;

/** Crawls a {@link SyntheticWeb}, and emits the events of that crawl. It is not thread-safe. */
public final class CrawlGenerator {
  private static final long START_MILLIS = 1_767_225_600_000L;
  private static final long DAY_BEFORE_MILLIS = START_MILLIS - 86_400_000;
  private static final int PAGES_PER_SECOND = 50;
  private static final int FETCHES_PER_REVISIT = 8;

  private final SyntheticWeb web;
  private final PageNaming naming;
  private final ObjIntConsumer<CrawlEvent> output;
  private final int[] targets = new int[SyntheticWeb.MOST_LINKS];
  private long fetches;
  private long links;

  /**
   * @param output takes each event with the number of its source page
   */
  public CrawlGenerator(SyntheticWeb web, PageNaming naming, ObjIntConsumer<CrawlEvent> output) {
    this.web = web;
    this.naming = naming;
    this.output = output;
  }

  /**
   * Emits a seeded crawl of about {@code pages} pages, with normalised URLs. Some pages are fetched
   * again, edited, or found gone, now and then out of order.
   */
  public static void generate(long seed, int hosts, int pages, Consumer<CrawlEvent> events) {
    SyntheticWeb web = SyntheticWeb.withPages(seed, hosts, pages);
    CrawlGenerator crawl =
        new CrawlGenerator(web, PageNaming.URL, (event, source) -> events.accept(event));
    Random random = new Random(seed);
    for (int step = 0; step < web.pages(); step++) {
      crawl.fetch(web.pageAt(step), 0);
      if (random.nextInt(FETCHES_PER_REVISIT) == 0) {
        crawl.revisit(web.pageAt(random.nextInt(step + 1)), step + 1, random);
      }
    }
  }

  /** The number of targets in all events so far. */
  public long links() {
    return links;
  }

  /** Fetches each page once, with the hosts interleaved. */
  public void fetchAll() {
    for (int step = 0; step < web.pages(); step++) {
      fetch(web.pageAt(step), 0);
    }
  }

  /** Emits a page event, with a time that is no earlier than that of the last fetch. */
  public void fetch(int page, int visit) {
    emit(page, CrawlEvent.page(name(page), targetNames(page, visit), now()));
    fetches++;
  }

  /** Emits an event that adds one link. */
  public void link(int source, int target) {
    emit(source, CrawlEvent.add(name(source), name(target)));
  }

  private void revisit(int page, int visit, Random random) {
    switch (random.nextInt(10)) {
      case 0 -> emit(page, CrawlEvent.delete(name(page), now()));
      case 1 -> emit(page, CrawlEvent.remove(name(page), name(web.homeOf(page))));
      case 2 -> link(page, web.popularPage(web.hostOf(page), random.nextDouble()));
      case 3 ->
          emit(
              page,
              CrawlEvent.page(
                  name(page), targetNames(page, visit), OptionalLong.of(DAY_BEFORE_MILLIS)));
      default -> fetch(page, visit);
    }
  }

  private void emit(int source, CrawlEvent event) {
    links += event.targets().size();
    output.accept(event, source);
  }

  private List<String> targetNames(int page, int visit) {
    int count = web.links(page, visit, targets);
    List<String> names = new ArrayList<>(count);
    for (int index = 0; index < count; index++) {
      names.add(name(targets[index]));
    }
    return names;
  }

  private String name(int page) {
    return naming.name(web, page);
  }

  private OptionalLong now() {
    return OptionalLong.of(START_MILLIS + fetches / PAGES_PER_SECOND * 1000);
  }
}
