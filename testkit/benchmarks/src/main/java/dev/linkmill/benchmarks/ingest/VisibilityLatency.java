package dev.linkmill.benchmarks.ingest;

import dev.linkmill.LinkmillException;
import dev.linkmill.store.Snapshot;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Times how long each event takes from the producer to a snapshot that a reader has opened. */
final class VisibilityLatency {
  private record Sent(int page, long nanos) {}

  private final Function<Integer, String> names;

  /** The events sent to each partition, in the order of their offsets. */
  private final List<List<Sent>> sent =
      Stream.<List<Sent>>generate(ArrayList::new).limit(BenchmarkTopic.PARTITIONS).toList();

  private final int[] seen = new int[BenchmarkTopic.PARTITIONS];
  private final LongArrayList delays = new LongArrayList();

  VisibilityLatency(Function<Integer, String> names) {
    this.names = names;
  }

  void sending(int page) {
    sent.get(BenchmarkTopic.partitionOf(page)).add(new Sent(page, System.nanoTime()));
  }

  /** Looks up the newest event of each partition, and counts all earlier ones as seen with it. */
  void look(Snapshot snapshot) {
    snapshot
        .manifest()
        .inputs()
        .forEach(
            (input, position) -> {
              int partition = Integer.parseInt(input.substring(input.lastIndexOf(':') + 1));
              List<Sent> fresh =
                  sent.get(partition).subList(seen[partition], (int) position.next());
              if (!fresh.isEmpty()
                  && snapshot.links(names.apply(fresh.get(fresh.size() - 1).page())).isEmpty()) {
                throw new LinkmillException(
                    "snapshot " + snapshot.number() + " lacks an event that it claims");
              }
              long now = System.nanoTime();
              fresh.forEach(event -> delays.add(now - event.nanos()));
              seen[partition] = (int) position.next();
            });
  }

  boolean allSeen() {
    return delays.size() == sent.stream().mapToInt(List::size).sum();
  }

  double seconds(double quantile) {
    delays.sort(null);
    return delays.getLong((int) Math.ceil(quantile * delays.size()) - 1) / 1e9;
  }
}
