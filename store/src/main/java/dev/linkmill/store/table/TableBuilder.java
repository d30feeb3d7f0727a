package dev.linkmill.store.table;

import dev.linkmill.codec.io.ByteWriter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;
import java.util.function.Function;

/** Collects records in ascending order of their sources. Fill a record's lists, then end it. */
public final class TableBuilder {
  final IntArrayList sources = new IntArrayList();
  final ByteWriter states = new ByteWriter();
  final LongArrayList times = new LongArrayList();
  final RecordLists links = new RecordLists();
  final RecordLists fallbackAdds = new RecordLists();
  final RecordLists removes = new RecordLists();

  public RecordLists lists(ListRole role) {
    return switch (role) {
      case LINKS -> links;
      case FALLBACK_ADDS -> fallbackAdds;
      case REMOVES -> removes;
    };
  }

  /** A record that says nothing is left out. */
  public void endRecord(int source, int state, long time) {
    if (state != PageState.NONE || links.hasOpenTargets() || removes.hasOpenTargets()) {
      sources.add(source);
      states.writeByte(state);
      times.add(time);
      links.endList();
      fallbackAdds.endList();
      removes.endList();
    }
  }

  /**
   * Ends the table, with a dictionary of only the nodes that its records use.
   *
   * @param select gives the nodes of some ascending ordinals, all below {@code nodeCount}
   */
  public RecordTable build(int nodeCount, Function<int[], NodeList> select) {
    int[] used =
        RankedBits.rank(
            nodeCount, List.of(sources, links.targets, fallbackAdds.targets, removes.targets));
    return new RecordTable(select.apply(used), this);
  }

  RecordTable build(NodeList dictionary) {
    return build(
        dictionary.size(),
        used -> used.length == dictionary.size() ? dictionary : dictionary.select(used));
  }
}
