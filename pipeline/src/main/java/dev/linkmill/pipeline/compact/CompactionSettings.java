package dev.linkmill.pipeline.compact;

import dev.linkmill.store.compaction.CompactionPolicy;
import dev.linkmill.store.history.RetentionPolicy;
import dev.linkmill.store.manifest.Manifest;
import dev.linkmill.store.manifest.WriterMark;
import dev.linkmill.store.table.RecordTable;
import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a compactor runs.
 *
 * @param segmentMemoryBytes the size in memory, in bytes, to which a segment grows; see {@link
 *     RecordTable#memoryBytes}
 * @param ingest the ingest that it runs beside. Beside an ingest, the compactor survives failed
 *     tasks and ends after the ingest does. If this is null, a failed task fails the compactor,
 *     which ends as soon as nothing is due.
 */
public record CompactionSettings(
    String store, CompactionPolicy policy, long segmentMemoryBytes, @Nullable Ingest ingest)
    implements Serializable {
  /**
   * The ingest that a compactor follows.
   *
   * @param launch the launch of the ingest to wait for, or null to follow whichever ingests write,
   *     without end
   * @param retention which old snapshots the compactor keeps
   */
  public record Ingest(@Nullable String launch, RetentionPolicy retention)
      implements Serializable {}

  boolean isEndless() {
    return ingest != null && ingest.launch() == null;
  }

  /** Whether no work is to come beyond what is due in this snapshot. */
  boolean mayEndAt(Manifest newest) {
    return ingest == null
        || Optional.ofNullable(ingest.launch())
            .flatMap(newest::markOfLaunch)
            .filter(WriterMark::ended)
            .isPresent();
  }
}
