package dev.linkmill.pipeline.ingest;

import dev.linkmill.LinkmillException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.state.rocksdb.RocksDBOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Flink's options for an ingest: those that an exact cut requires, and defaults for others. */
final class IngestFlinkOptions {
  private static final Duration LONGEST_DEFAULT_CHECKPOINT_INTERVAL = Duration.ofSeconds(1);
  private static final long SHORTEST_CHECKPOINT_INTERVAL_MILLIS = 10;

  private IngestFlinkOptions() {}

  static void apply(StreamExecutionEnvironment environment, Duration sealEvery) {
    ReadableConfig given = environment.getConfiguration();
    Configuration needed = new Configuration();
    require(given, needed, ExecutionOptions.RUNTIME_MODE, RuntimeExecutionMode.STREAMING);
    require(
        given,
        needed,
        CheckpointingOptions.CHECKPOINTING_CONSISTENCY_MODE,
        org.apache.flink.core.execution.CheckpointingMode.EXACTLY_ONCE);
    require(given, needed, CheckpointingOptions.ENABLE_UNALIGNED, false);
    require(given, needed, CheckpointingOptions.MAX_CONCURRENT_CHECKPOINTS, 1);
    require(given, needed, CheckpointingOptions.ENABLE_CHECKPOINTS_AFTER_TASKS_FINISH, true);
    // Sealers rely on RocksDB to give a map's entries in order.
    require(given, needed, StateBackendOptions.STATE_BACKEND, "rocksdb");
    Duration halfSeal =
        Duration.ofMillis(Math.max(SHORTEST_CHECKPOINT_INTERVAL_MILLIS, sealEvery.toMillis() / 2));
    suggest(
        given,
        needed,
        CheckpointingOptions.CHECKPOINTING_INTERVAL,
        Collections.min(List.of(halfSeal, LONGEST_DEFAULT_CHECKPOINT_INTERVAL)));
    suggest(given, needed, CheckpointingOptions.INCREMENTAL_CHECKPOINTS, true);
    suggest(given, needed, RocksDBOptions.OPTIONS_FACTORY, BatchStateOptions.class.getName());
    suggest(given, needed, PipelineOptions.MAX_PARALLELISM, IngestJob.DEFAULT_ROUTES);
    suggest(given, needed, PipelineOptions.OBJECT_REUSE, true);
    suggest(given, needed, PipelineOptions.GENERIC_TYPES, false);
    environment.configure(needed);
  }

  private static <T> void require(
      ReadableConfig given, Configuration needed, ConfigOption<T> option, T value) {
    T found = given.getOptional(option).orElse(value);
    if (!found.equals(value)) {
      throw new LinkmillException(
          "Flink's "
              + option.key()
              + " is "
              + found
              + ", and must be "
              + value
              + " for snapshots to be exact");
    }
    needed.set(option, value);
  }

  private static <T> void suggest(
      ReadableConfig given, Configuration needed, ConfigOption<T> option, T value) {
    needed.set(option, given.getOptional(option).orElse(value));
  }
}
