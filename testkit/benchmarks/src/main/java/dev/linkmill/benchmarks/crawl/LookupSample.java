package dev.linkmill.benchmarks.crawl;

import dev.linkmill.testkit.peer.PageDigest;
import java.util.List;

/**
 * A page to look up, with the right answer in short.
 *
 * @param characters the total length of its targets
 */
record LookupSample(String source, long characters, long hash) {
  static LookupSample of(String source, List<String> targets) {
    return new LookupSample(source, charactersOf(targets), PageDigest.of(source, targets).hash());
  }

  static LookupSample parse(String line) {
    String[] fields = line.split("\t", -1);
    return new LookupSample(fields[0], Long.parseLong(fields[1]), Long.parseLong(fields[2]));
  }

  String toLine() {
    return source + "\t" + characters + "\t" + hash;
  }

  /** Fails unless these are the page's targets, in any order. */
  long checkFully(List<String> targets) {
    return require(of(source, targets).equals(this));
  }

  /** Checks only the total length, which is cheap enough to do within a timed look-up. */
  long checkLength(List<String> targets) {
    return require(charactersOf(targets) == characters);
  }

  private long require(boolean right) {
    if (!right) {
      throw new IllegalStateException("a look-up gave the wrong links for " + source);
    }
    return characters;
  }

  private static long charactersOf(List<String> targets) {
    long characters = 0;
    for (String target : targets) {
      characters += target.length();
    }
    return characters;
  }
}
