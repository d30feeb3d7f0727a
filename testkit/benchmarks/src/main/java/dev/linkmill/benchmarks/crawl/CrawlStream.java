package dev.linkmill.benchmarks.crawl;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.linkmill.LinkmillException;
import dev.linkmill.testkit.peer.PageDigest;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;

/**
 * Real pages, repeated under renamed hosts and shuffled. No page occurs twice.
 *
 * <p>A deep crawl of a site has dozens of links for each distinct URL, and a broad crawl hardly
 * more than one. The sites are therefore split into those above and those below {@link
 * #LINKS_PER_URL}, and each next page comes from the group that moves the stream towards that
 * ratio. If all sites are in one group, the stream has that group's ratio.
 *
 * @param urls the distinct URLs among the sources and the targets
 */
record CrawlStream(List<StreamPage> pages, long links, long urls) {
  static final int LINKS_PER_URL = 5;

  /** Builds a stream of at least {@code wantedLinks} links, and at most one page's more. */
  static CrawlStream of(List<RealPage> crawl, long wantedLinks, long seed) {
    Random random = new Random(seed);
    SiteGroup deep = new SiteGroup(0);
    SiteGroup broad = new SiteGroup(1);
    for (List<RealPage> site : shuffledSites(crawl, random)) {
      SiteGroup alone = new SiteGroup(0);
      site.forEach(alone::add);
      site.forEach(
          alone.links >= (long) LINKS_PER_URL * alone.urls.size() ? deep::add : broad::add);
    }
    if (deep.links + broad.links == 0) {
      throw new LinkmillException("the inputs have no page with links; give WARC or page events");
    }
    List<StreamPage> pages = new ArrayList<>();
    long links = 0;
    long urls = 0;
    while (links < wantedLinks) {
      boolean tooFewUrls = links > LINKS_PER_URL * urls;
      SiteGroup group = deep.links == 0 || (tooFewUrls && broad.links > 0) ? broad : deep;
      urls += group.newUrlsOfNextPage();
      StreamPage page = group.nextPage();
      links += page.original().targets().size();
      pages.add(page);
    }
    Collections.shuffle(pages, random);
    return new CrawlStream(pages, links, urls);
  }

  PageDigest digest() {
    return pages.parallelStream()
        .map(StreamPage::digest)
        .reduce(PageDigest.EMPTY, PageDigest::plus);
  }

  void writeJsonLines(Path file) throws IOException {
    try (Writer lines = Files.newBufferedWriter(file)) {
      for (StreamPage page : pages) {
        lines.append(page.event().toJson()).append('\n');
      }
    }
  }

  private static List<List<RealPage>> shuffledSites(List<RealPage> crawl, Random random) {
    List<List<RealPage>> sites =
        new ArrayList<>(
            crawl.stream()
                .collect(groupingBy(page -> page.source().site(), TreeMap::new, toList()))
                .values());
    Collections.shuffle(sites, random);
    return sites;
  }

  /** The pages of some sites, which are handed out in a cycle, each round as a new copy. */
  private static final class SiteGroup {
    /** One group numbers its copies with even numbers and the other with odd ones. */
    private static final int COPY_STEP = 2;

    private final List<RealPage> pages = new ArrayList<>();
    private final Set<RenamableUrl> urls = new HashSet<>();

    /** For each page, how many of its URLs no earlier page has. */
    private final List<Integer> newUrls = new ArrayList<>();

    private long links;
    private int copy;
    private int next;

    SiteGroup(int firstCopy) {
      copy = firstCopy;
    }

    void add(RealPage page) {
      int known = urls.size();
      urls.add(page.source());
      urls.addAll(page.targets());
      newUrls.add(urls.size() - known);
      pages.add(page);
      links += page.targets().size();
    }

    int newUrlsOfNextPage() {
      return newUrls.get(next);
    }

    StreamPage nextPage() {
      StreamPage page = new StreamPage(pages.get(next), copy);
      if (++next == pages.size()) {
        next = 0;
        copy += COPY_STEP;
      }
      return page;
    }
  }
}
