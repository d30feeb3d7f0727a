package dev.linkmill.store.table;

import dev.linkmill.store.event.Event;
import dev.linkmill.store.event.EventType;
import dev.linkmill.store.key.KeyKind;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Collects events in order, and groups them by node into a table. */
public final class EventBuffer {
  /** A type, a time and an offset. */
  private static final int EVENT_BYTES = 16;

  private final NodeOccurrences nodes;
  private final List<EventType> types = new ArrayList<>();
  private final LongArrayList times = new LongArrayList();

  /** Where in {@link #nodes} each event starts, with its source. */
  private final IntArrayList starts = IntArrayList.of(0);

  public EventBuffer(KeyKind kind) {
    nodes = kind == KeyKind.ID ? new IdList() : new NameOccurrences(kind);
  }

  public void add(Event event) {
    if (nodes instanceof IdList ids && continuesLast(ids, event)) {
      ids.addTargets(event);
      starts.set(types.size(), nodes.size());
      return;
    }
    nodes.addAll(event);
    types.add(event.type());
    times.add(event.time());
    starts.add(nodes.size());
  }

  /** A page's links often come as one event each. */
  private boolean continuesLast(IdList ids, Event event) {
    int last = types.size() - 1;
    return last >= 0
        && event.type() == EventType.ADD
        && types.get(last) == EventType.ADD
        && ids.ids()[starts.getInt(last)] == event.id(0);
  }

  /** The bytes that the events take in memory. */
  public long memoryBytes() {
    return nodes.memoryBytes() + (long) types.size() * EVENT_BYTES;
  }

  /** Returns the table of all events so far, and empties the buffer. */
  public RecordTable drain() {
    NodeList.Ranking ranking = nodes.rank();
    int[] sources = new int[types.size()];
    Arrays.setAll(sources, event -> ranking.ordinals[starts.getInt(event)]);
    TableBuilder table = new TableBuilder();
    RecordFolder folder = new RecordFolder(table, /* oldest= */ false);
    SourceOrder.fold(
        sources,
        ranking.dictionary.size(),
        folder,
        event -> replay(event, ranking.ordinals, folder));
    nodes.clear();
    types.clear();
    times.clear();
    starts.size(1);
    return table.build(ranking.dictionary);
  }

  private void replay(int event, int[] ordinals, RecordFolder folder) {
    EventType type = types.get(event);
    int first = starts.getInt(event) + 1;
    int end = starts.getInt(event + 1);
    if (type == EventType.ADD || type == EventType.REMOVE) {
      for (int index = first; index < end; index++) {
        folder.edit(ordinals[index], type == EventType.REMOVE);
      }
      return;
    }
    long time = times.getLong(event);
    int state = type == EventType.PAGE ? PageState.FETCHED : PageState.GONE;
    if (folder.page(time == Event.NO_TIME ? state | PageState.FINAL : state, time)) {
      Arrays.sort(ordinals, first, end);
      for (int index = first; index < end; index++) {
        if (index == first || ordinals[index] != ordinals[index - 1]) {
          folder.pageLink(ordinals[index]);
        }
      }
    }
  }
}
