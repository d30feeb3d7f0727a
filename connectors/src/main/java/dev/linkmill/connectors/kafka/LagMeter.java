package dev.linkmill.connectors.kafka;

import static java.util.Objects.requireNonNull;

import dev.linkmill.LinkmillException;
import dev.linkmill.connectors.kafka.TopicBacklog.Stretch;
import dev.linkmill.store.manifest.InputPosition;
import dev.linkmill.store.manifest.Manifest;
import dev.linkmill.store.status.StoreStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Measures how far a store is behind its topics, and is meant to be called repeatedly. Not
 * thread-safe.
 */
public final class LagMeter implements AutoCloseable {
  private final KafkaConnection connection;
  private final TopicAdmin topics;
  private final Duration patience;

  /** For each unread range of offsets, the time since which it has not changed. */
  private final Map<Stretch, Instant> standingSince = new HashMap<>();

  private final Map<Stretch, Long> firstRecords = new HashMap<>();

  /**
   * @param patience how long a partition must stand still before it is read, to see whether its
   *     unread offsets are only transaction markers and aborted records, which no ingest will take
   */
  public LagMeter(KafkaConnection connection, Duration patience) {
    this.connection = connection;
    this.patience = patience;
    topics = new TopicAdmin(connection);
  }

  /** How far a snapshot is behind the topics that it has read. */
  public static StoreStatus.Lag measureOnce(KafkaConnection kafka, Manifest manifest) {
    Map<String, Long> partitions = new LinkedHashMap<>();
    try (LagMeter meter = new LagMeter(kafka, Duration.ZERO)) {
      meter
          .measure(meter.topicsOf(manifest.inputs()), manifest.inputs())
          .forEach((partition, records) -> partitions.put(partition.toString(), records));
    }
    return new StoreStatus.Lag(
        partitions.values().stream().mapToLong(Long::longValue).sum(), partitions);
  }

  /** Those of a store's topics that the cluster has. Fails if it has none. */
  public TopicSubscription topicsOf(Map<String, InputPosition> inputs) {
    List<String> names =
        topics.firstPartitions().stream()
            .filter(partition -> inputs.containsKey(partition.input()))
            .map(KafkaPartition::topic)
            .toList();
    if (names.isEmpty()) {
      throw new LinkmillException(
          connection + " has no topic that the store has read; check --kafka, or leave it out");
    }
    return TopicSubscription.of(names);
  }

  /**
   * The offsets of each partition that follow the store's position, in the order of the partitions.
   *
   * @param inputs {@link Manifest#inputs}
   */
  public Map<KafkaPartition, Long> measure(
      TopicSubscription subscription, Map<String, InputPosition> inputs) {
    List<KafkaPartition> partitions = topics.partitions(subscription);
    Map<KafkaPartition, Long> earliest = topics.offsets(partitions, StartPosition.EARLIEST);
    Map<KafkaPartition, Long> ends = topics.offsets(partitions, StartPosition.LATEST);
    List<Stretch> stretches = new ArrayList<>();
    for (KafkaPartition partition : partitions) {
      InputPosition stored = inputs.get(partition.input());
      long end = requireNonNull(ends.get(partition));
      long start =
          Math.max(requireNonNull(earliest.get(partition)), stored == null ? 0 : stored.next());
      stretches.add(new Stretch(partition, Math.min(start, end), end));
    }
    findFirstRecords(new TopicBacklog(connection, stretches).unread());
    Map<KafkaPartition, Long> lags = new LinkedHashMap<>();
    for (Stretch stretch : stretches) {
      lags.put(
          stretch.partition(), stretch.end() - firstRecords.getOrDefault(stretch, stretch.start()));
    }
    return lags;
  }

  @Override
  public void close() {
    topics.close();
  }

  private void findFirstRecords(List<Stretch> unread) {
    Instant now = Instant.now();
    standingSince.keySet().retainAll(Set.copyOf(unread));
    firstRecords.keySet().retainAll(standingSince.keySet());
    List<Stretch> due = new ArrayList<>();
    for (Stretch stretch : unread) {
      Instant since = standingSince.computeIfAbsent(stretch, fresh -> now);
      if (!firstRecords.containsKey(stretch) && !since.plus(patience).isAfter(now)) {
        due.add(stretch);
      }
    }
    Map<KafkaPartition, Long> found = new TopicBacklog(connection, due).firstRecords();
    due.forEach(
        stretch -> firstRecords.put(stretch, requireNonNull(found.get(stretch.partition()))));
  }
}
