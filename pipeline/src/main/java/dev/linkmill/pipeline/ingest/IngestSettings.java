package dev.linkmill.pipeline.ingest;

import dev.linkmill.store.compaction.CompactionPolicy;
import dev.linkmill.store.history.RetentionPolicy;
import dev.linkmill.store.key.KeyKind;
import dev.linkmill.store.table.RecordTable;
import java.io.Serializable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How an ingest runs.
 *
 * @param store a location that every task can open
 * @param epoch that of the snapshot from which the feed's positions came
 * @param strict whether the first reject fails the job
 * @param sealEvery how long events may wait for a seal
 * @param sealBytes how much of Flink's state brings a seal early
 * @param segmentWeight how large a chunk or a segment grows, as {@link RecordTable#weight}
 * @param compaction null to leave compaction and expiry to another job
 */
public record IngestSettings(
    String store,
    KeyKind nodes,
    long epoch,
    boolean strict,
    Duration sealEvery,
    long sealBytes,
    long segmentWeight,
    @Nullable CompactionPolicy compaction,
    RetentionPolicy retention)
    implements Serializable {}
