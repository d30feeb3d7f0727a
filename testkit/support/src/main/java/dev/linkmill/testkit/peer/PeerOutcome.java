package dev.linkmill.testkit.peer;

import java.time.Instant;

/**
 * What a peer's process reports on its last line of output.
 *
 * @param committed when its last page was committed
 * @param merged when it had merged its files, if its task asked for that
 * @param held the pages that it read back afterwards
 */
public record PeerOutcome(Instant committed, Instant merged, PageDigest held) {
  public static PeerOutcome parse(String line) {
    String[] words = line.split(" ", -1);
    return new PeerOutcome(
        Instant.parse(words[0]),
        Instant.parse(words[1]),
        new PageDigest(
            Long.parseLong(words[2]), Long.parseLong(words[3]), Long.parseLong(words[4])));
  }

  public String toLine() {
    return committed + " " + merged + " " + held.pages() + " " + held.links() + " " + held.hash();
  }
}
