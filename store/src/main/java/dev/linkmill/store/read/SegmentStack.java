package dev.linkmill.store.read;

import dev.linkmill.store.key.Key;
import dev.linkmill.store.key.KeyKind;
import dev.linkmill.store.key.KeyRange;
import dev.linkmill.store.key.NeighbourhoodRange;
import dev.linkmill.store.segment.Segment;
import dev.linkmill.store.segment.SegmentEntry;
import dev.linkmill.store.segment.SegmentKeySample;
import dev.linkmill.store.storage.Storage;
import dev.linkmill.store.table.IdList;
import dev.linkmill.store.table.ListRole;
import dev.linkmill.store.table.PageState;
import dev.linkmill.store.table.RecordLists;
import dev.linkmill.store.table.RecordTable;
import dev.linkmill.store.table.TableMerger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads across segments that are adjacent in commit order. Safe to share between threads. */
public final class SegmentStack {
  private final Storage storage;
  private final KeyKind kind;
  private final List<SegmentEntry> entries;
  private final List<DisjointSegments> layers;
  private final @Nullable DisjointIdLookup compacted;
  private final boolean oldest;
  private final Map<String, Segment> opened = new ConcurrentHashMap<>();

  /**
   * @param entries oldest first
   * @param oldest whether the store has nothing older, as in {@link TableMerger#merge}
   */
  public SegmentStack(Storage storage, KeyKind kind, List<SegmentEntry> entries, boolean oldest) {
    this.storage = storage;
    this.kind = kind;
    this.entries = entries;
    this.oldest = oldest;
    layers = DisjointSegments.of(entries);
    compacted =
        kind == KeyKind.ID && layers.size() == 1
            ? new DisjointIdLookup(layers.get(0), this::open)
            : null;
  }

  /** The merged records of a range, which must fit in memory: see {@link #split}. */
  public RecordTable read(KeyRange range) {
    List<RecordTable> tables =
        SegmentEntry.within(range, entries).stream().map(entry -> open(entry).read(range)).toList();
    return TableMerger.merge(kind, tables, oldest);
  }

  /** A table of one source's merged record, or of none. */
  public RecordTable find(Key source) {
    Deque<RecordTable> tables = new ArrayDeque<>();
    int neighbourhood = NeighbourhoodRange.of(kind, source);
    for (int index = layers.size() - 1; index >= 0; index--) {
      layers
          .get(index)
          .find(source, neighbourhood)
          .flatMap(entry -> open(entry).find(source))
          .ifPresent(tables::addFirst);
      if (!tables.isEmpty() && (tables.getFirst().state(0) & PageState.FINAL) != 0) {
        break;
      }
    }
    return TableMerger.merge(kind, List.copyOf(tables), oldest);
  }

  /** The {@link ListRole#LINKS} of an id's merged record. */
  public long[] links(long source) {
    if (compacted != null) {
      return compacted.links(source);
    }
    RecordTable table = find(Key.ofId(source));
    RecordLists links = table.lists(ListRole.LINKS);
    long[] ids = ((IdList) table.dictionary()).ids();
    return IntStream.range(0, links.linkCount())
        .mapToLong(link -> ids[links.target(link)])
        .toArray();
  }

  /** Whether any source's merged record links to a node. */
  public boolean isTarget(Key node) {
    for (int index = entries.size() - 1; index >= 0; index--) {
      if (open(entries.get(index)).anySourceOf(node, source -> linksTo(source, node))) {
        return true;
      }
    }
    return false;
  }

  public boolean linksTo(Key source, Key target) {
    RecordTable table = find(source);
    RecordLists links = table.lists(ListRole.LINKS);
    return IntStream.range(0, links.linkCount())
        .anyMatch(index -> table.dictionary().key(links.target(index)).equals(target));
  }

  /** Cuts all keys into ascending ranges of about equal weight, near or below {@code weight}. */
  public List<KeyRange> split(long weight) {
    long total = entries.stream().mapToLong(SegmentEntry::weight).sum();
    if (total <= weight) {
      return List.of(KeyRange.ALL);
    }
    long share = total / ((total + weight - 1) / weight) + 1;
    List<SegmentKeySample.Piece> pieces =
        entries.stream()
            .flatMap(entry -> open(entry).guide().stream())
            .sorted(Comparator.comparing(SegmentKeySample.Piece::first))
            .toList();
    List<KeyRange> ranges = new ArrayList<>();
    Key first = null;
    long filled = 0;
    for (SegmentKeySample.Piece piece : pieces) {
      if (filled >= share && !piece.first().equals(first)) {
        ranges.add(new KeyRange(first, piece.first()));
        first = piece.first();
        filled = 0;
      }
      filled += piece.weight();
    }
    ranges.add(new KeyRange(first, null));
    return ranges;
  }

  private Segment open(SegmentEntry entry) {
    return opened.computeIfAbsent(entry.file(), file -> new Segment(storage, kind, entry));
  }
}
