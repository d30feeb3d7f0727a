package dev.linkmill.store.segment;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.linkmill.store.key.Key;
import dev.linkmill.store.key.KeyRange;
import dev.linkmill.store.key.NeighbourhoodRange;
import dev.linkmill.store.table.ListRole;
import dev.linkmill.store.table.NodeList;
import dev.linkmill.store.table.RecordTable;
import java.io.Serializable;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a manifest says of a segment.
 *
 * @param version that of the file's format. Manifests of version 1 do not give it.
 * @param bytes the size of the file
 * @param memoryBytes its size in memory, as {@link RecordTable#memoryBytes}. Manifests store it as
 *     {@code weight}.
 * @param links the links that it stores, live or not
 * @param first its lowest source
 * @param last its highest source
 * @param neighbourhoods those of its sources. Only a chunk has them.
 */
public record SegmentEntry(
    String file,
    int version,
    SegmentLevel level,
    long bytes,
    @JsonProperty("weight") long memoryBytes,
    int records,
    int links,
    Key first,
    Key last,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable NeighbourhoodRange neighbourhoods)
    implements Serializable {
  public SegmentEntry {
    version = Math.max(1, version);
  }

  static SegmentEntry of(
      String file, int version, SegmentLevel level, long bytes, RecordTable table) {
    Key first = table.dictionary().key(table.source(0));
    Key last = table.dictionary().key(table.source(table.recordCount() - 1));
    return new SegmentEntry(
        file,
        version,
        level,
        bytes,
        table.memoryBytes(),
        table.recordCount(),
        table.lists(ListRole.LINKS).linkCount(),
        first,
        last,
        level == SegmentLevel.SEALED ? neighbourhoodsOf(table) : null);
  }

  /** Those of some segments that may have a source in a range, in their order. */
  public static List<SegmentEntry> within(KeyRange range, List<SegmentEntry> segments) {
    return segments.stream().filter(entry -> range.overlaps(entry.first, entry.last)).toList();
  }

  /** Whether the file is in an earlier format than this release writes. */
  public boolean needsUpgrade() {
    return version < SegmentLayout.TYPE.version();
  }

  /** Whether a look-up has to open the file. */
  public boolean mayHold(Key source, int neighbourhood) {
    return first.compareTo(source) <= 0
        && source.compareTo(last) <= 0
        && (neighbourhoods == null || neighbourhoods.contains(neighbourhood));
  }

  private static NeighbourhoodRange neighbourhoodsOf(RecordTable table) {
    NodeList nodes = table.dictionary();
    IntSummaryStatistics all =
        IntStream.range(0, table.recordCount())
            .map(record -> NeighbourhoodRange.of(nodes.kind(), nodes.key(table.source(record))))
            .summaryStatistics();
    return new NeighbourhoodRange(all.getMin(), all.getMax());
  }
}
