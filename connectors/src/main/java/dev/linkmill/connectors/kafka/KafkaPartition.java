package dev.linkmill.connectors.kafka;

import dev.linkmill.store.manifest.InputPosition;
import dev.linkmill.store.manifest.Manifest;
import java.io.Serializable;
import org.apache.kafka.common.TopicPartition;

/**
 * A partition of a topic. A topic that is deleted and created again has different partitions.
 *
 * @param topicId changes when a topic is deleted and made anew
 */
public record KafkaPartition(String topicId, String topic, int number) implements Serializable {
  /** The id of this partition in {@link Manifest#inputs}. */
  public String input() {
    return "kafka:" + topicId + ":" + number;
  }

  public TopicPartition address() {
    return new TopicPartition(topic, number);
  }

  public InputPosition at(long offset) {
    return new InputPosition(toString(), offset, InputPosition.State.OPEN);
  }

  @Override
  public String toString() {
    return "topic " + topic + ", partition " + number;
  }
}
