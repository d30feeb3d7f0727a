package dev.linkmill.connectors.kafka;

import static java.util.Objects.requireNonNull;

import dev.linkmill.LinkmillException;
import dev.linkmill.store.manifest.InputPosition;
import dev.linkmill.store.manifest.Manifest;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** What a store has yet to read of some topics. */
public record TopicBacklog(KafkaConnection connection, List<Stretch> stretches)
    implements Serializable {
  private static final int SAMPLED_RECORDS = 200;

  /** The offsets of one partition from {@code start} up to but not including {@code end}. */
  public record Stretch(KafkaPartition partition, long start, long end) implements Serializable {}

  /**
   * Asks Kafka what follows the store's positions.
   *
   * @param inputs {@link Manifest#inputs}
   * @param first where to start in a topic that the store has never read
   */
  public static TopicBacklog find(
      KafkaConnection connection,
      TopicSubscription subscription,
      Map<String, InputPosition> inputs,
      ResumePolicy resumePolicy,
      StartPosition first) {
    Map<String, InputPosition> stored = resumePolicy == ResumePolicy.AFRESH ? Map.of() : inputs;
    boolean lossy = resumePolicy == ResumePolicy.ACCEPTING_LOSS;
    try (TopicAdmin topics = new TopicAdmin(connection)) {
      List<KafkaPartition> partitions = topics.partitions(subscription);
      Map<KafkaPartition, Long> earliest = topics.offsets(partitions, StartPosition.EARLIEST);
      Map<KafkaPartition, Long> chosen = topics.offsets(partitions, first);
      Map<KafkaPartition, Long> ends = topics.offsets(partitions, StartPosition.LATEST);
      Set<String> knownTopics =
          partitions.stream()
              .filter(partition -> stored.containsKey(partition.input()))
              .map(KafkaPartition::topic)
              .collect(Collectors.toSet());
      List<Stretch> stretches = new ArrayList<>();
      for (KafkaPartition partition : partitions) {
        Stretch kept =
            new Stretch(
                partition,
                requireNonNull(earliest.get(partition)),
                requireNonNull(ends.get(partition)));
        InputPosition position = stored.get(partition.input());
        if (position != null) {
          stretches.add(resume(kept, position.next(), lossy));
        } else if (stored.values().stream()
            .map(InputPosition::name)
            .anyMatch(partition.toString()::equals)) {
          if (!lossy) {
            throw madeAnew(partition.topic());
          }
          stretches.add(kept);
        } else if (subscription.pattern() == null
            ? knownTopics.contains(partition.topic())
            : !knownTopics.isEmpty()) {
          // The partition has appeared since the first ingest, so all of it is new.
          stretches.add(kept);
        } else {
          stretches.add(new Stretch(partition, requireNonNull(chosen.get(partition)), kept.end()));
        }
      }
      return new TopicBacklog(connection, List.copyOf(stretches));
    }
  }

  /** The stretches that hold any offsets. */
  public List<Stretch> unread() {
    return stretches.stream().filter(stretch -> stretch.start() < stretch.end()).toList();
  }

  /**
   * Returns the backlog of what has been written to the same partitions after the end of this one.
   */
  public TopicBacklog newer() {
    try (TopicAdmin topics = new TopicAdmin(connection)) {
      Map<KafkaPartition, Long> ends =
          topics.offsets(stretches.stream().map(Stretch::partition).toList(), StartPosition.LATEST);
      return new TopicBacklog(
          connection,
          stretches.stream()
              .map(
                  stretch ->
                      new Stretch(
                          stretch.partition(),
                          stretch.end(),
                          requireNonNull(ends.get(stretch.partition()))))
              .toList());
    }
  }

  /** Where each partition starts, by the ids of {@link Manifest#inputs}. */
  public Map<String, InputPosition> starts() {
    return positions(Stretch::start);
  }

  /** Where each partition ends, by the ids of {@link Manifest#inputs}. */
  public Map<String, InputPosition> ends() {
    return positions(Stretch::end);
  }

  private Map<String, InputPosition> positions(ToLongFunction<Stretch> offset) {
    return stretches.stream()
        .collect(
            Collectors.toMap(
                stretch -> stretch.partition().input(),
                stretch -> stretch.partition().at(offset.applyAsLong(stretch))));
  }

  /** The values of the first few unread records. */
  public List<byte[]> sample() {
    List<byte[]> values = new ArrayList<>();
    read(
        (partition, record) -> {
          if (record.value() != null && values.size() < SAMPLED_RECORDS) {
            values.add(record.value());
          }
          return values.size() < SAMPLED_RECORDS;
        });
    return values;
  }

  /**
   * For each unread stretch the offset of its first committed record, or its end if it has none.
   */
  public Map<KafkaPartition, Long> firstRecords() {
    Map<KafkaPartition, Long> offsets =
        unread().stream().collect(Collectors.toMap(Stretch::partition, Stretch::end));
    read(
        (partition, record) -> {
          offsets.merge(partition, record.offset(), Math::min);
          return false;
        });
    return offsets;
  }

  public static LinkmillException madeAnew(String topic) {
    return new LinkmillException(
        "topic "
            + topic
            + " is not the topic of that name that the store has read: it was made anew, or is on"
            + " another cluster. --accept-loss reads this one from its beginning");
  }

  /**
   * Reads each unread stretch until it ends, or until {@code wantsMore} says no to one of its
   * records.
   */
  private void read(BiPredicate<KafkaPartition, ConsumerRecord<byte[], byte[]>> wantsMore) {
    List<Stretch> open = new ArrayList<>(unread());
    if (open.isEmpty()) {
      return;
    }
    try (KafkaConsumer<byte[], byte[]> consumer =
        new KafkaConsumer<>(
            connection.consumerProperties(),
            new ByteArrayDeserializer(),
            new ByteArrayDeserializer())) {
      consumer.assign(open.stream().map(stretch -> stretch.partition().address()).toList());
      open.forEach(stretch -> consumer.seek(stretch.partition().address(), stretch.start()));
      while (!open.isEmpty()) {
        ConsumerRecords<byte[], byte[]> records = consumer.poll(KafkaConnection.TIMEOUT);
        if (records.isEmpty() && records.nextOffsets().isEmpty()) {
          throw new TimeoutException();
        }
        for (Stretch stretch : List.copyOf(open)) {
          TopicPartition address = stretch.partition().address();
          if (!records.records(address).stream()
                  .allMatch(record -> wantsMore.test(stretch.partition(), record))
              || consumer.position(address) >= stretch.end()) {
            consumer.pause(List.of(address));
            open.remove(stretch);
          }
        }
      }
    } catch (KafkaException failure) {
      throw connection.explain(failure);
    }
  }

  private static Stretch resume(Stretch kept, long next, boolean lossy) {
    if (lossy) {
      return new Stretch(
          kept.partition(), Math.min(Math.max(next, kept.start()), kept.end()), kept.end());
    } else if (next < kept.start()) {
      throw new LinkmillException(
          kept.partition()
              + " no longer has the offsets "
              + next
              + " to "
              + (kept.start() - 1)
              + ", which the store has not read: retention or a deletion removed them."
              + " --accept-loss goes on without them");
    } else if (next > kept.end()) {
      throw new LinkmillException(
          kept.partition()
              + " ends at offset "
              + kept.end()
              + ", and the store has read up to "
              + next
              + ": the broker has lost records. --accept-loss goes on from its end");
    }
    return new Stretch(kept.partition(), next, kept.end());
  }
}
