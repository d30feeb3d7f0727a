package dev.linkmill.demo.crawl;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A generated web. A page's links are computed from its number, with no memory for each page, so
 * that a billion links can be sent and checked. Pages are numbered host by host. Host sizes and the
 * popularity of pages have heavy tails, and the pages of a host share navigation. With more than
 * one host, a tenth of the links go to other hosts: half to a few that the host always names, and
 * half anywhere.
 */
public final class SyntheticWeb {
  public static final int MOST_LINKS = 512;

  private static final int PAGES_PER_SECTION = 60;
  private static final int LONGEST_TAIL = 300;
  private static final List<String> DOMAINS = List.of("test", "example", "invalid");
  private static final List<String> WORDS =
      List.of(
          "archive", "guide", "news", "river", "garden", "market", "travel", "history", "music",
          "science", "local", "winter", "review", "project", "library", "forum", "health", "energy",
          "design", "school", "harbour", "recipe", "museum");

  private final long salt;

  /** The first page of each host, and then the number of all pages. */
  private final int[] starts;

  private final String[] sites;

  private SyntheticWeb(long seed, int hosts, int pages) {
    salt = hash(seed);
    starts = new int[hosts + 1];
    sites = new String[hosts];
    double total = IntStream.rangeClosed(1, hosts).mapToDouble(rank -> 1.0 / rank).sum();
    for (int host = 0; host < hosts; host++) {
      starts[host + 1] = starts[host] + (int) Math.ceil(pages / total / (host + 1));
      String name = word(host, -10) + host;
      String domain = DOMAINS.get(mix(host, -11) % DOMAINS.size());
      sites[host] = "https://" + (host % 3 == 0 ? "www." : "") + name + "." + domain + "/";
    }
  }

  /** Makes a web of at least {@code pages} pages, and at most one more for each host. */
  public static SyntheticWeb withPages(long seed, int hosts, int pages) {
    return new SyntheticWeb(seed, hosts, pages);
  }

  /**
   * Makes a web of at least {@code links} links. It has many more only if one page on each host
   * already exceeds that number.
   */
  public static SyntheticWeb withLinks(int hosts, long links) {
    int[] targets = new int[MOST_LINKS];
    for (long pages = links / 40 + 1; ; ) {
      SyntheticWeb web = new SyntheticWeb(/* seed= */ 0, hosts, Math.toIntExact(pages));
      // The step is prime, so that the sample meets every position in a section.
      int step = web.pages() < 1_000_000 ? 1 : 13;
      long found =
          IntStream.iterate(0, page -> page < web.pages(), page -> page + step)
              .mapToLong(page -> (long) step * web.links(page, 0, targets))
              .sum();
      if (found >= links * 1.005) {
        return web;
      }
      // Larger hosts have longer lists, so a full step would go too far.
      pages = (long) (pages * 1.005 * Math.pow((double) links / found, 0.7)) + 1;
    }
  }

  public int pages() {
    return starts[sites.length];
  }

  /** Returns the page to fetch at a step. The steps visit each page once, and mix the hosts. */
  public int pageAt(int step) {
    // The factor is a prime above any number of pages.
    return (int) (step * 2_654_435_761L % pages());
  }

  public int hostOf(int page) {
    int found = Arrays.binarySearch(starts, page);
    return found < 0 ? -found - 2 : found;
  }

  /**
   * Finds a page's distinct targets, ascending, and returns their number.
   *
   * @param visit the navigation links are the same on every visit, and the other links differ
   */
  public int links(int page, int visit, int[] targets) {
    SplittableRandom random = new SplittableRandom(mix(page, visit) * 31L + page);
    int host = hostOf(page);
    int count = distinct(targets, linksWithin(host, page - starts[host], random, targets));
    int outward = sites.length == 1 ? 0 : (count + random.nextInt(9)) / 9;
    for (int link = 0; link < outward; link++) {
      boolean footer = (link + host) % 2 == 0;
      double draw = footer ? mix(host, -100 - link) / 0x1p31 : random.nextDouble();
      int other = (popular(sites.length - 1, draw) + (host == 0 ? 1 : 0)) % sites.length;
      other = other == host ? sites.length - 1 - (host == sites.length - 1 ? 1 : 0) : other;
      targets[count++] = footer ? starts[other] : popularPage(other, random.nextDouble());
    }
    return distinct(targets, count);
  }

  /** Returns the first page of the host that {@code page} is on. */
  int homeOf(int page) {
    return starts[hostOf(page)];
  }

  /** Picks a page of a host by its popularity, for a {@code draw} from 0 up to 1. */
  int popularPage(int host, double draw) {
    return starts[host] + popular(size(host), draw);
  }

  String url(int page) {
    int host = hostOf(page);
    int number = page - starts[host];
    if (number == 0) {
      return sites[host];
    }
    int section = number / PAGES_PER_SECTION;
    String folder = sites[host] + word(host, -20 - section) + "-" + section + "/";
    return number % PAGES_PER_SECTION == 0
        ? folder
        : folder + number + "-" + word(host, number) + "-" + word(number, host) + ".html";
  }

  /** MurmurHash3's finaliser for 64 bits. It maps 0 to 0. */
  static long hash(long value) {
    long mixed = (value ^ (value >>> 33)) * 0xff51afd7ed558ccdL;
    mixed = (mixed ^ (mixed >>> 33)) * 0xc4ceb9fe1a85ec53L;
    return mixed ^ (mixed >>> 33);
  }

  private int linksWithin(int host, int number, SplittableRandom random, int[] targets) {
    int size = size(host);
    int section = number - number % PAGES_PER_SECTION;
    int count = 0;
    for (int menu = 6 + mix(host, -1) % 14; menu > 0; menu--) {
      targets[count++] = (menu - 1) * PAGES_PER_SECTION;
    }
    int siblings = number == section ? PAGES_PER_SECTION : 3 + mix(host, section) % 8;
    for (int sibling = 0; sibling < siblings; sibling++) {
      targets[count++] = section + sibling;
    }
    targets[count++] = number - 1;
    targets[count++] = number + 1;
    for (int tail = (int) Math.min(LONGEST_TAIL, Math.pow(1 - random.nextDouble(), -0.7));
        tail > 1;
        tail--) {
      targets[count++] = popular(size, random.nextDouble());
    }
    for (int index = 0; index < count; index++) {
      targets[index] = starts[host] + Math.floorMod(targets[index], size);
    }
    return count;
  }

  private int size(int host) {
    return starts[host + 1] - starts[host];
  }

  private static int distinct(int[] targets, int count) {
    Arrays.sort(targets, 0, count);
    int kept = 1;
    for (int index = 1; index < count; index++) {
      if (targets[index] != targets[kept - 1]) {
        targets[kept++] = targets[index];
      }
    }
    return kept;
  }

  /** Picks a rank from 0 to {@code count - 1}, with a chance that falls as one over the rank. */
  private static int popular(int count, double draw) {
    return (int) Math.pow(count + 1, draw) - 1;
  }

  private String word(int first, int second) {
    return WORDS.get(mix(first, second) % WORDS.size());
  }

  /** Returns a fixed random number for a pair, so that a site looks the same on every visit. */
  private int mix(int first, int second) {
    return (int) (hash(salt + ((long) first << Integer.SIZE) + second + 1) >>> 33);
  }
}
