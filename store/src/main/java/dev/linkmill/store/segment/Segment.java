package dev.linkmill.store.segment;

import dev.linkmill.codec.LinkFormat;
import dev.linkmill.codec.graph.LinkCursor;
import dev.linkmill.codec.graph.LinkReader;
import dev.linkmill.codec.ids.IdReader;
import dev.linkmill.codec.io.ByteSource;
import dev.linkmill.codec.io.CorruptFileException;
import dev.linkmill.codec.io.SectionFile;
import dev.linkmill.codec.pages.PageCursor;
import dev.linkmill.codec.pages.PageReader;
import dev.linkmill.store.key.Key;
import dev.linkmill.store.key.KeyKind;
import dev.linkmill.store.key.KeyRange;
import dev.linkmill.store.storage.Storage;
import dev.linkmill.store.table.ListRole;
import dev.linkmill.store.table.PageState;
import dev.linkmill.store.table.RecordLists;
import dev.linkmill.store.table.RecordTable;
import dev.linkmill.store.table.TableBuilder;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads tables out of one segment file. Thread-safe. */
public final class Segment {
  private static final int LIKELY_DISTANCE = 2048;

  private final SectionFile file;
  private final StoredDictionary dictionary;
  private final PageReader pages;
  private final Map<ListRole, LinkReader> lists = new EnumMap<>(ListRole.class);

  public Segment(Storage storage, KeyKind kind, SegmentEntry entry) {
    ByteSource source = storage.open(entry.file());
    if (source.size() != entry.bytes()) {
      throw new CorruptFileException(
          source.name(),
          Math.min(source.size(), entry.bytes()),
          "it has " + source.size() + " bytes, and the manifest says " + entry.bytes());
    }
    file = new SectionFile(SegmentLayout.TYPE, source);
    dictionary = StoredDictionary.open(kind, file);
    pages = new PageReader(file.section(SegmentLayout.PAGES));
    requireNodeCount(SegmentLayout.PAGES, pages.count());
    LinkFormat format = SegmentLayout.format(file);
    for (ListRole role : ListRole.ALL) {
      int tag = SegmentLayout.lists(role);
      if (file.has(tag)) {
        LinkReader reader = format.open(file.section(tag));
        requireNodeCount(tag, reader.nodeCount());
        lists.put(role, reader);
      }
    }
  }

  public List<SegmentKeySample.Piece> keySample() {
    return SegmentKeySample.read(file.section(SegmentLayout.KEY_SAMPLE));
  }

  boolean mayHold(Key source) {
    return !file.has(SegmentLayout.FILTER)
        || SourceFilter.mayHold(file.section(SegmentLayout.FILTER), source);
  }

  void checkAllPages() {
    IntStream.range(0, 1 << Byte.SIZE)
        .filter(file::has)
        .mapToObj(file::section)
        .forEach(section -> section.read(0, section.size()));
  }

  CorruptFileException corrupt(int tag, String reason) {
    return file.section(tag).corrupt(0, reason);
  }

  /** The records whose sources lie in the range. */
  public RecordTable read(KeyRange range) {
    return read(ceiling(range.first(), 0), ceiling(range.limit(), dictionary.size()));
  }

  /** The ordinal of a source that may have a record here, or else a negative number. */
  public int ordinalOf(Key source) {
    return mayHold(source) ? dictionary.search(source) : -1;
  }

  /** The {@link PageState} bits of a node. */
  public int state(int ordinal) {
    PageCursor page = pages.cursor();
    page.read(ordinal);
    return page.state();
  }

  /** Whether a node adds or removes any link here. */
  public boolean hasLists(int ordinal) {
    return lists.values().stream().anyMatch(reader -> cursor(reader).read(ordinal) > 0);
  }

  /** Whether any record says what to do with the links of an older segment. */
  public boolean hasEdits() {
    return lists.containsKey(ListRole.REMOVES) || lists.containsKey(ListRole.FALLBACK_ADDS);
  }

  /** The table of one node's record, which is empty if it has none. */
  public RecordTable read(int ordinal) {
    return read(ordinal, ordinal + 1);
  }

  /** A node's {@link ListRole#LINKS} as users write them, without building a table. */
  public List<String> linkTexts(int ordinal) {
    LinkReader links = lists.get(ListRole.LINKS);
    if (links == null) {
      return List.of();
    }
    LinkCursor cursor = cursor(links);
    int degree = cursor.read(ordinal);
    return Collections.unmodifiableList(
        Arrays.asList(dictionary.texts(cursor.targets(), cursor.offset(), degree)));
  }

  /** The dictionary of a segment of an {@code id} store. */
  public IdReader ids() {
    return ((StoredDictionary.Ids) dictionary).reader();
  }

  /** The lists of {@link ListRole#LINKS}, for a segment whose manifest entry says it has links. */
  public LinkReader links() {
    LinkReader links = lists.get(ListRole.LINKS);
    if (links == null) {
      throw corrupt(SegmentLayout.PAGES, "it lacks the links that the manifest describes");
    }
    return links;
  }

  /** Whether a source that adds a link to {@code target} here passes a test. */
  public boolean anySourceOf(Key target, Predicate<Key> test) {
    int ordinal = dictionary.search(target);
    if (ordinal < 0) {
      return false;
    }
    List<LinkCursor> cursors =
        Stream.of(ListRole.LINKS, ListRole.FALLBACK_ADDS)
            .map(lists::get)
            .filter(Objects::nonNull)
            .map(LinkReader::cursor)
            .toList();
    // Most links are local, so the search starts just ahead of the target and wraps around.
    int first = Math.max(0, ordinal - LIKELY_DISTANCE);
    for (int step = 0; step < dictionary.size(); step++) {
      int source = (int) (((long) first + step) % dictionary.size());
      for (LinkCursor cursor : cursors) {
        int degree = cursor.read(source);
        if (Arrays.binarySearch(
                    cursor.targets(), cursor.offset(), cursor.offset() + degree, ordinal)
                >= 0
            && test.test(dictionary.select(new int[] {source}).key(0))) {
          return true;
        }
      }
    }
    return false;
  }

  private RecordTable read(int first, int limit) {
    TableBuilder table = new TableBuilder();
    PageCursor page = pages.cursor();
    RecordLists[] outputs = lists.keySet().stream().map(table::lists).toArray(RecordLists[]::new);
    LinkCursor[] cursors = lists.values().stream().map(this::cursor).toArray(LinkCursor[]::new);
    for (int node = first; node < limit; node++) {
      for (int role = 0; role < cursors.length; role++) {
        int degree = cursors[role].read(node);
        outputs[role].addAll(cursors[role].targets(), cursors[role].offset(), degree);
      }
      page.read(node);
      table.endRecord(node, page.state(), page.time());
    }
    return table.build(dictionary.size(), dictionary::select);
  }

  /** Names take far longer to decode than a list to find, so an index of lists would not pay. */
  private LinkCursor cursor(LinkReader reader) {
    return dictionary instanceof StoredDictionary.Ids ? reader.cursor() : reader.uncachedCursor();
  }

  private int ceiling(@Nullable Key bound, int ifOpen) {
    if (bound == null) {
      return ifOpen;
    }
    int found = dictionary.search(bound);
    return found < 0 ? -found - 1 : found;
  }

  private void requireNodeCount(int tag, int count) {
    if (count != dictionary.size()) {
      throw corrupt(
          tag, "a section has " + count + " nodes, and the dictionary " + dictionary.size());
    }
  }
}
