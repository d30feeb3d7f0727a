package dev.linkmill.store.compaction;

import dev.linkmill.codec.graph.Effort;
import dev.linkmill.store.manifest.Manifest;
import dev.linkmill.store.manifest.Run;
import dev.linkmill.store.segment.SegmentEntry;
import dev.linkmill.store.segment.SegmentLevel;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Merges a store into one run, as small as its level allows, and in today's formats. */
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
    Optional<Compaction> archiving =
        level == SegmentLevel.ARCHIVED
            ? ArchivingPolicy.nextSegment(manifest, runs, running)
            : Optional.empty();
    return archiving.or(() -> nextUpgrade(manifest, runs, running));
  }

  /** Rewrites a segment of an earlier format version at its own level. */
  private static Optional<Compaction> nextUpgrade(
      Manifest manifest, List<Run> runs, Collection<Compaction> running) {
    Set<SegmentEntry> busy = Compaction.inputsOf(running);
    return Run.segmentsOf(runs).stream()
        .filter(segment -> segment.needsUpgrade() && !busy.contains(segment))
        .findFirst()
        .map(
            segment ->
                new Compaction(
                    manifest.nodes(),
                    manifest.epoch(),
                    List.of(segment),
                    /* oldest= */ true,
                    segment.level(),
                    Effort.BEST));
  }
}
