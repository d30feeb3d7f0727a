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

  /** Where the store has the inputs that the readers start in, if they cannot say so themselves. */
  default Map<String, InputPosition> starts() {
    return Map.of();
  }

  /** Whether the input has an end of its own. Any input ends when its job is drained. */
  boolean bounded();

  /** Where to measure the lag. */
  default Optional<FollowedTopics> followed() {
    return Optional.empty();
  }
}
