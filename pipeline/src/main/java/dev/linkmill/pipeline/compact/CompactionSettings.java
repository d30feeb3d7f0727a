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
 * @param segmentWeight how large a segment grows, as {@link RecordTable#weight}
 * @param ingest the ingest that it runs beside. With one, it outlives failed tasks and ends after
 *     the ingest does. With none, a failed task fails it, and it ends as soon as nothing is due.
 */
public record CompactionSettings(
    String store, CompactionPolicy policy, long segmentWeight, @Nullable Ingest ingest)
    implements Serializable {
  /**
   * The ingest that a compactor follows.
   *
   * @param launch the one to wait for, or null to follow whichever ingests write, without end
   * @param retention what it keeps of the store's past meanwhile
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
