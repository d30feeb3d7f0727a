package dev.linkmill.store.manifest;

import dev.linkmill.store.segment.SegmentEntry;
import dev.linkmill.store.segment.SegmentLevel;
import java.util.List;

/**
 * The segments of one seal, or of one merge of adjacent runs.
 *
 * @param sealedAt when its newest events were committed, in epoch milliseconds
 * @param segments chunks in the order to apply them, or else disjoint segments in key order
 */
public record Run(long sealedAt, List<SegmentEntry> segments) {
  public long memoryBytes() {
    return segments.stream().mapToLong(SegmentEntry::memoryBytes).sum();
  }

  public long links() {
    return segments.stream().mapToLong(SegmentEntry::links).sum();
  }

  public boolean has(SegmentLevel level) {
    return segments.stream().anyMatch(segment -> segment.level() == level);
  }

  /** The segments of some runs, in commit order. */
  public static List<SegmentEntry> segmentsOf(List<Run> runs) {
    return runs.stream().flatMap(run -> run.segments.stream()).toList();
  }
}
