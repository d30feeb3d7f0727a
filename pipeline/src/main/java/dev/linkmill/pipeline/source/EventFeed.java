package dev.linkmill.pipeline.source;

import dev.linkmill.connectors.kafka.FollowedTopics;
import dev.linkmill.pipeline.stream.IngestMessage;
import dev.linkmill.store.manifest.InputPosition;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Where an ingest's events come from. */
public interface EventFeed {
  /**
   * Adds the readers to a job. Ahead of each barrier, they send all that they have read as batches
   * and reports.
   */
  DataStream<IngestMessage> read(StreamExecutionEnvironment environment, BatchingSettings batching);

  /**
   * The stored positions from which the readers start, for a feed whose readers cannot report them.
   */
  default Map<String, InputPosition> starts() {
    return Map.of();
  }

  /** Whether the input has an end of its own. Any input ends when its job is drained. */
  boolean bounded();

  /** The topics whose lag is to be measured, if the feed reads Kafka. */
  default Optional<FollowedTopics> followed() {
    return Optional.empty();
  }
}
