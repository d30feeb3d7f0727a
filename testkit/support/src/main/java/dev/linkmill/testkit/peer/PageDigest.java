package dev.linkmill.testkit.peer;

import java.util.List;

/**
 * Counts and hashes pages with their links. Neither the order of the pages nor that of a page's
 * links changes it.
 */
public record PageDigest(long pages, long links, long hash) {
  public static final PageDigest EMPTY = new PageDigest(0, 0, 0);

  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  public static PageDigest of(String source, List<String> targets) {
    long sourceHash = mix(source.hashCode());
    long hash = sourceHash;
    for (String target : targets) {
      hash += mix(sourceHash + target.hashCode());
    }
    return new PageDigest(1, targets.size(), hash);
  }

  public PageDigest plus(PageDigest other) {
    return new PageDigest(pages + other.pages, links + other.links, hash + other.hash);
  }

  private static long mix(long value) {
    long product = value * GOLDEN_RATIO;
    return (product ^ (product >>> Integer.SIZE)) * GOLDEN_RATIO;
  }
}
