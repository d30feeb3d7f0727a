package dev.linkmill.store.read;

import dev.linkmill.store.segment.Segment;
import dev.linkmill.store.segment.SegmentEntry;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds an id's segment in a store that is one layer. Thread-safe. */
final class DisjointIdLookup {
  private final List<SegmentEntry> segments;
  private final Function<SegmentEntry, Segment> opener;
  private final long[] lastIds;

  /** Racing threads at worst make one twice, and its fields are final. */
  private final @Nullable SegmentIdLookup[] lookups;

  DisjointIdLookup(DisjointSegments layer, Function<SegmentEntry, Segment> opener) {
    this.opener = opener;
    segments = layer.segments().stream().filter(segment -> segment.links() > 0).toList();
    lastIds = segments.stream().mapToLong(segment -> segment.last().id()).toArray();
    lookups = new SegmentIdLookup[lastIds.length];
  }

  long[] links(long source) {
    int found = Arrays.binarySearch(lastIds, source);
    int index = found < 0 ? -found - 1 : found;
    if (index == lastIds.length) {
      return SegmentIdLookup.NO_LINKS;
    }
    SegmentIdLookup lookup = lookups[index];
    if (lookup == null) {
      SegmentEntry entry = segments.get(index);
      lookup = new SegmentIdLookup(entry, opener.apply(entry));
      lookups[index] = lookup;
    }
    return lookup.links(source);
  }
}
