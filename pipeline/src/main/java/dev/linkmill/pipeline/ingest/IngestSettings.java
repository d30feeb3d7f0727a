package dev.linkmill.pipeline.ingest;

import dev.linkmill.pipeline.compact.CompactionSettings;
import dev.linkmill.store.compaction.CompactionPolicy;
import dev.linkmill.store.history.RetentionPolicy;
import dev.linkmill.store.key.KeyKind;
import dev.linkmill.store.table.RecordTable;
import java.io.Serializable;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How an ingest runs.
 *
 * @param store a location that every task can open
 * @param epoch the epoch of the snapshot from which the feed's positions came
 * @param strict whether the first reject fails the job
 * @param sealEvery how long events may wait for a seal
 * @param sealBytes the bytes of waiting batches at which a seal is made early
 * @param segmentMemoryBytes the size in memory, in bytes, to which a chunk or a segment grows; see
 *     {@link RecordTable#memoryBytes}
 * @param compaction null to leave compaction and expiry to another job
 */
public record IngestSettings(
    String store,
    KeyKind nodes,
    long epoch,
    boolean strict,
    Duration sealEvery,
    long sealBytes,
    long segmentMemoryBytes,
    @Nullable CompactionPolicy compaction,
    RetentionPolicy retention)
    implements Serializable {
  /** How the compactor of a launch runs, if the ingest has one. */
  public Optional<CompactionSettings> compactionBeside(String launch) {
    return Optional.ofNullable(compaction)
        .map(
            policy ->
                new CompactionSettings(
                    store,
                    policy,
                    segmentMemoryBytes,
                    new CompactionSettings.Ingest(launch, retention)));
  }
}
