package dev.linkmill.store.compaction;

import dev.linkmill.codec.graph.Effort;
import dev.linkmill.store.manifest.Manifest;
import dev.linkmill.store.manifest.Run;
import dev.linkmill.store.segment.SegmentLevel;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Merges a store into one run, as small as its level allows. */
public record FullCompaction(SegmentLevel level, long upToSnapshotTime)
    implements CompactionPolicy {
  @Override
  public Optional<Compaction> next(Manifest manifest, Collection<Compaction> running, long now) {
    // Later seals are left alone, or this would never end beside a running ingest.
    List<Run> runs =
        manifest.runs().stream().takeWhile(run -> run.sealedAt() <= upToSnapshotTime).toList();
    if (runs.size() > 1 || runs.stream().anyMatch(run -> run.has(SegmentLevel.SEALED))) {
      return running.isEmpty()
          ? Optional.of(
              new Compaction(
                  manifest.nodes(),
                  manifest.epoch(),
                  Run.segmentsOf(runs),
                  /* oldest= */ true,
                  level,
                  Effort.BEST))
          : Optional.empty();
    }
    return level == SegmentLevel.ARCHIVED
        ? ArchivingPolicy.nextSegment(manifest, runs, running)
        : Optional.empty();
  }
}
