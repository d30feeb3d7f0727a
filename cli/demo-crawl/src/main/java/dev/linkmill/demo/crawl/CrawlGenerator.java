package dev.linkmill.demo.crawl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * A seeded crawl with the habits of the real web. Host sizes and the popularity of pages have heavy
 * tails; the pages of a host share navigation; hosts are fetched interleaved; and some pages are
 * fetched again, edited, or found gone, now and then out of order.
 */
public final class CrawlGenerator {
  private static final long START_MILLIS = 1_767_225_600_000L;
  private static final int PAGES_PER_SECTION = 60;
  private static final List<String> DOMAINS = List.of("test", "example", "invalid");
  private static final List<String> WORDS =
      List.of(
          "archive", "guide", "news", "river", "garden", "market", "travel", "history", "music",
          "science", "local", "winter", "review", "project", "library", "forum", "health", "energy",
          "design", "school", "harbour", "recipe", "museum");

  private final Random random;
  private final long seed;
  private final int[] hostSizes;
  private final int[] fetched;
  private long clock = START_MILLIS;

  private CrawlGenerator(long seed, int hosts, int pages) {
    this.seed = seed;
    random = new Random(seed);
    hostSizes = new int[hosts];
    fetched = new int[hosts];
    double total = IntStream.rangeClosed(1, hosts).mapToDouble(rank -> 1.0 / rank).sum();
    Arrays.setAll(hostSizes, host -> (int) Math.ceil(pages / total / (host + 1)));
  }

  /**
   * Emits a crawl of about {@code pages} pages, with normalised URLs, in constant memory a host.
   */
  public static void generate(long seed, int hosts, int pages, Consumer<CrawlEvent> events) {
    new CrawlGenerator(seed, hosts, pages).crawl(events);
  }

  private void crawl(Consumer<CrawlEvent> events) {
    int[] open = IntStream.range(0, hostSizes.length).toArray();
    for (int openCount = open.length; openCount > 0; ) {
      int slot = random.nextInt(openCount);
      int host = open[slot];
      clock += random.nextInt(40);
      events.accept(fetch(host, fetched[host]++, clock));
      if (random.nextInt(8) == 0) {
        events.accept(revisit(host, random.nextInt(fetched[host])));
      }
      if (fetched[host] == hostSizes[host]) {
        open[slot] = open[--openCount];
      }
    }
  }

  private CrawlEvent revisit(int host, int page) {
    return switch (random.nextInt(10)) {
      case 0 -> CrawlEvent.delete(url(host, page), wholeSeconds(clock));
      case 1 -> CrawlEvent.remove(url(host, page), url(host, 0));
      case 2 -> CrawlEvent.add(url(host, page), url(host, popular(hostSizes[host])));
      case 3 -> fetch(host, page, START_MILLIS - 86_400_000);
      default -> fetch(host, page, clock);
    };
  }

  private CrawlEvent fetch(int host, int page, long time) {
    int size = hostSizes[host];
    int section = page - page % PAGES_PER_SECTION;
    List<String> links = new ArrayList<>();
    IntConsumer link = target -> links.add(url(host, Math.floorMod(target, size)));
    IntStream.range(0, 6 + mix(host, -1) % 14)
        .forEach(menu -> link.accept(menu * PAGES_PER_SECTION));
    IntStream.range(0, 3 + mix(host, section) % 8)
        .forEach(sibling -> link.accept(section + sibling));
    link.accept(page - 1);
    link.accept(page + 1);
    if (page == section) {
      IntStream.range(0, PAGES_PER_SECTION).forEach(child -> link.accept(section + child));
    }
    IntStream.range(0, mix(host, -2) % 3)
        .forEach(
            footer -> links.add(url(mix(host, -3 - footer) % Math.min(20, hostSizes.length), 0)));
    for (int left = (int) Math.min(300, Math.pow(1 - random.nextDouble(), -0.7)) - 1;
        left > 0;
        left--) {
      int otherHost = random.nextInt(3) == 0 ? popular(hostSizes.length) : host;
      links.add(url(otherHost, popular(hostSizes[otherHost])));
    }
    return CrawlEvent.page(url(host, page), links, wholeSeconds(time));
  }

  private String url(int host, int page) {
    String site =
        "https://"
            + (host % 3 == 0 ? "www." : "")
            + word(host, -10)
            + host
            + "."
            + DOMAINS.get(mix(host, -11) % DOMAINS.size())
            + "/";
    if (page == 0) {
      return site;
    }
    int section = page / PAGES_PER_SECTION;
    String folder = site + word(host, -20 - section) + "-" + section + "/";
    return page % PAGES_PER_SECTION == 0
        ? folder
        : folder + page + "-" + word(host, page) + "-" + word(page, host) + ".html";
  }

  /** Draws from 0 to {@code count - 1}, with a chance that falls as one over the rank. */
  private int popular(int count) {
    return (int) Math.pow(count + 1, random.nextDouble()) - 1;
  }

  private String word(int first, int second) {
    return WORDS.get(mix(first, second) % WORDS.size());
  }

  /** A fixed random number for a pair, so that a site looks the same on every visit. */
  private int mix(int first, int second) {
    return new SplittableRandom(seed + ((long) first << Integer.SIZE) + second)
        .nextInt(Integer.MAX_VALUE);
  }

  private static OptionalLong wholeSeconds(long millis) {
    return OptionalLong.of(millis - millis % 1000);
  }
}
