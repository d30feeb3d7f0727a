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
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads across segments that are adjacent in commit order. Thread-safe. */
public final class SegmentStack {
  private record StoredRecord(Segment segment, int ordinal) {}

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
    return merge(locate(source));
  }

  /** The {@link ListRole#LINKS} of a source's merged record, as users write them. */
  public List<String> linkTexts(Key source) {
    List<StoredRecord> records = locate(source);
    if (records.size() == 1) {
      // With nothing to fold it with, a record's own links are the merged ones.
      return records.get(0).segment().linkTexts(records.get(0).ordinal());
    }
    RecordTable table = merge(records);
    RecordLists links = table.lists(ListRole.LINKS);
    String[] texts = table.dictionary().texts();
    return IntStream.range(0, links.linkCount())
        .mapToObj(link -> texts[links.target(link)])
        .toList();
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

  /**
   * Cuts all keys into ascending ranges of about equal size in memory, near or below {@code
   * memoryBytes}.
   */
  public List<KeyRange> split(long memoryBytes) {
    long total = entries.stream().mapToLong(SegmentEntry::memoryBytes).sum();
    if (total <= memoryBytes) {
      return List.of(KeyRange.ALL);
    }
    long share = total / ((total + memoryBytes - 1) / memoryBytes) + 1;
    List<SegmentKeySample.Piece> pieces =
        entries.stream()
            .flatMap(entry -> open(entry).keySample().stream())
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
      filled += piece.memoryBytes();
    }
    ranges.add(new KeyRange(first, null));
    return ranges;
  }

  /** The records of a source that matter, oldest first. The oldest may turn out to be empty. */
  private List<StoredRecord> locate(Key source) {
    List<StoredRecord> records = new ArrayList<>();
    int neighbourhood = NeighbourhoodRange.of(kind, source);
    for (int layer = layers.size() - 1; layer >= 0; layer--) {
      Segment segment = layers.get(layer).find(source, neighbourhood).map(this::open).orElse(null);
      int ordinal = segment == null ? -1 : segment.ordinalOf(source);
      if (segment == null || ordinal < 0) {
        continue;
      }
      // A segment also names its targets, which have no record. For a lone hit that is no matter.
      boolean alone = layer == 0 && records.isEmpty();
      int state = alone ? PageState.NONE : segment.state(ordinal);
      if (alone || state != PageState.NONE || segment.hasLists(ordinal)) {
        records.add(0, new StoredRecord(segment, ordinal));
      }
      if ((state & PageState.FINAL) != 0) {
        break;
      }
    }
    return records;
  }

  private RecordTable merge(List<StoredRecord> records) {
    return TableMerger.merge(
        kind,
        records.stream().map(record -> record.segment().read(record.ordinal())).toList(),
        oldest);
  }

  /** Opens a segment of the stack, once. */
  public Segment open(SegmentEntry entry) {
    // Unlike computeIfAbsent, get never takes a lock.
    Segment known = opened.get(entry.file());
    return known != null
        ? known
        : opened.computeIfAbsent(entry.file(), file -> new Segment(storage, kind, entry));
  }
}
