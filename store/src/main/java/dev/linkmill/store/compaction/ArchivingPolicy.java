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

/** Archives merged runs a segment at a time, so that no merge waits long for one. */
final class ArchivingPolicy {
  private ArchivingPolicy() {}

  static Optional<Compaction> nextSegment(
      Manifest manifest, List<Run> due, Collection<Compaction> running) {
    Set<SegmentEntry> busy = Compaction.inputsOf(running);
    for (Run run : due) {
      for (SegmentEntry segment : run.segments()) {
        if (segment.level() == SegmentLevel.MERGED && !busy.contains(segment)) {
          boolean oldest = run.equals(manifest.runs().get(0));
          return Optional.of(
              new Compaction(
                  manifest.nodes(),
                  manifest.epoch(),
                  List.of(segment),
                  oldest,
                  SegmentLevel.ARCHIVED,
                  Effort.BEST));
        }
      }
    }
    return Optional.empty();
  }
}
