package dev.linkmill.soak;

import dev.linkmill.demo.crawl.CrawlEvent;
import dev.linkmill.testkit.RandomEvents;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Endless seeded events for each partition, which the producer and the checker both draw. */
final class EventStreams {
  static final int PARTITIONS = 4;

  private static final int NODES_PER_PARTITION = 10_000;
  private static final int ROUND = 5_000;

  private final long seed;
  private final List<String> nodes = RandomEvents.nodes("url", PARTITIONS * NODES_PER_PARTITION);

  EventStreams(long seed) {
    this.seed = seed;
  }

  /**
   * Returns the events of one partition. No two partitions share a source, so their order among
   * themselves does not matter.
   */
  Iterator<CrawlEvent> of(int partition) {
    List<String> own =
        nodes.subList(partition * NODES_PER_PARTITION, (partition + 1) * NODES_PER_PARTITION);
    Random seeds = new Random(seed * PARTITIONS + partition);
    return Stream.generate(() -> RandomEvents.generate(seeds.nextLong(), own, ROUND))
        .flatMap(List::stream)
        .iterator();
  }
}
