package dev.linkmill.store.status;

import dev.linkmill.store.manifest.Manifest;
import dev.linkmill.store.segment.SegmentEntry;
import dev.linkmill.store.segment.SegmentLevel;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The number of links that some segments hold, and the space that they take.
 *
 * @param links those stored, which before a merge may be repeated or removed
 * @param bitsPerLink of the whole files, or null if they hold no link
 */
public record StoredSize(int segments, long links, long bytes, @Nullable Double bitsPerLink) {
  public static StoredSize of(List<SegmentEntry> segments) {
    long links = segments.stream().mapToLong(SegmentEntry::links).sum();
    long bytes = segments.stream().mapToLong(SegmentEntry::bytes).sum();
    return new StoredSize(
        segments.size(), links, bytes, links == 0 ? null : (double) bytes * Byte.SIZE / links);
  }

  /** Returns the size of each level in order, including the empty levels. */
  public static Map<SegmentLevel, StoredSize> byLevel(Manifest manifest) {
    Map<SegmentLevel, StoredSize> levels = new EnumMap<>(SegmentLevel.class);
    for (SegmentLevel level : SegmentLevel.values()) {
      levels.put(level, of(manifest.segments(level)));
    }
    return levels;
  }
}
