package dev.linkmill.store.read;

import dev.linkmill.store.key.Key;
import dev.linkmill.store.segment.SegmentEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Segments with disjoint ranges of sources, in key order, so that a search finds the one to read.
 */
record DisjointSegments(List<SegmentEntry> segments) {
  /** Cuts segments, which stay in their order, into as few layers as that allows. */
  static List<DisjointSegments> of(List<SegmentEntry> segments) {
    List<DisjointSegments> layers = new ArrayList<>();
    for (int first = 0, end = 1; end <= segments.size(); end++) {
      if (end == segments.size()
          || segments.get(end - 1).last().compareTo(segments.get(end).first()) >= 0) {
        layers.add(new DisjointSegments(List.copyOf(segments.subList(first, end))));
        first = end;
      }
    }
    return layers;
  }

  /** The segment that may have a record of a source, by what the manifest says. */
  Optional<SegmentEntry> find(Key source, int neighbourhood) {
    int low = 0;
    for (int high = segments.size() - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (segments.get(middle).last().compareTo(source) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return Optional.of(segments.get(low)).filter(entry -> entry.mayHold(source, neighbourhood));
  }
}
