package dev.linkmill.pipeline.source.kafka;

import static java.util.Objects.requireNonNull;

import dev.linkmill.LinkmillException;
import dev.linkmill.connectors.kafka.KafkaPartition;
import dev.linkmill.connectors.kafka.TopicAdmin;
import dev.linkmill.connectors.kafka.TopicBacklog;
import dev.linkmill.connectors.kafka.TopicSubscription;
import dev.linkmill.pipeline.stream.IngestMessage.Fetched;
import dev.linkmill.pipeline.stream.InputProgress;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** How far one reader has come in each of its partitions. */
final class PartitionPositions {
  private static final Logger LOG = LoggerFactory.getLogger(PartitionPositions.class);
  private static final long QUIET_MILLIS = 60_000;

  private final TopicBacklog backlog;

  private final Map<String, String> topicIds = new HashMap<>();
  private final Map<KafkaPartition, Long> reached = new HashMap<>();
  private final Set<KafkaPartition> unreported = new HashSet<>();
  private final Set<KafkaPartition> busy = new HashSet<>();
  private long quietSince;

  PartitionPositions(TopicBacklog backlog, long nowMillis) {
    this.backlog = backlog;

    quietSince = nowMillis;
  }

  KafkaPartition partitionOf(Fetched record) {
    return new KafkaPartition(
        topicIds.computeIfAbsent(record.topic(), this::lookUpId),
        record.topic(),
        record.partition());
  }

  void passed(Fetched record) {
    KafkaPartition partition = partitionOf(record);
    reached.put(partition, record.offset() + 1);
    unreported.add(partition);
    busy.add(partition);
  }

  /** The positions that have moved since the last call. */
  Map<String, InputProgress.Step> takeSteps(boolean ended, long nowMillis) {
    if (ended || nowMillis - quietSince >= QUIET_MILLIS) {
      passEmptyOffsets(
          reached.keySet().stream()
              .filter(partition -> ended || !busy.contains(partition))
              .toList());
      busy.clear();
      quietSince = nowMillis;
    }
    Map<String, InputProgress.Step> steps = new HashMap<>();
    unreported.forEach(
        partition ->
            steps.put(
                partition.input(),
                new InputProgress.Step(
                    null, partition.at(requireNonNull(reached.get(partition))))));
    unreported.clear();
    return steps;
  }

  /**
   * Moves the positions of quiet partitions past transaction markers and aborted records, which
   * take offsets but never arrive. A position left before them would look like a loss once
   * retention has removed them.
   */
  private void passEmptyOffsets(List<KafkaPartition> quiet) {
    if (quiet.isEmpty()) {
      return;
    }
    List<TopicBacklog.Stretch> read =
        quiet.stream()
            .map(
                partition ->
                    new TopicBacklog.Stretch(partition, 0, requireNonNull(reached.get(partition))))
            .toList();
    try {
      new TopicBacklog(backlog.connection(), read)
          .newer()
          .firstRecords()
          .forEach(
              (partition, offset) -> {
                if (!offset.equals(reached.put(partition, offset))) {
                  unreported.add(partition);
                }
              });
    } catch (LinkmillException unavailable) {
      LOG.warn("Cannot look past the last records: {}", unavailable.getMessage());
    }
  }

  /**
   * Returns a topic's id, and fails if the topic has been created anew. The id is looked up at
   * every start of the task, since a restart would read a new topic from the old offsets.
   */
  private String lookUpId(String topic) {
    try (TopicAdmin topics = new TopicAdmin(backlog.connection())) {
      String id = topics.partitions(TopicSubscription.of(List.of(topic))).get(0).topicId();
      if (backlog.stretches().stream()
          .map(TopicBacklog.Stretch::partition)
          .anyMatch(known -> known.topic().equals(topic) && !known.topicId().equals(id))) {
        throw new SuppressRestartsException(TopicBacklog.madeAnew(topic));
      }
      return id;
    }
  }
}
