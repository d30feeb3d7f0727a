package dev.linkmill.store.table;

import java.io.IOException;
import java.util.List;

/** Compares the live links of two tables in their oldest form. */
public final class TableDifference {
  /** Receives a link that only one of the tables has. */
  public interface Sink {
    void accept(boolean added, NodeList nodes, int source, int target) throws IOException;
  }

  private static final long END = Long.MAX_VALUE;

  private TableDifference() {}

  public static void between(RecordTable before, RecordTable after, Sink sink) throws IOException {
    NodeList.Ranking both = before.dictionary().rankWith(List.of(after.dictionary()));
    Walk older = new Walk(before, both.ordinals, 0);
    Walk newer = new Walk(after, both.ordinals, before.dictionary().size());
    for (long old = older.next(), young = newer.next(); old != END || young != END; ) {
      long link = Math.min(old, young);
      if (old != young) {
        sink.accept(link == young, both.dictionary, (int) (link >>> Integer.SIZE), (int) link);
      }
      old = old == link ? older.next() : old;
      young = young == link ? newer.next() : young;
    }
  }

  /** A table's links in order, each as its source and its target in the shared dictionary. */
  private static final class Walk {
    private final RecordTable table;
    private final RecordLists links;
    private final int[] ordinals;
    private final int base;
    private int record;
    private int index;

    Walk(RecordTable table, int[] ordinals, int base) {
      this.table = table;
      this.ordinals = ordinals;
      this.base = base;
      links = table.lists(ListRole.LINKS);
    }

    long next() {
      if (index == links.linkCount()) {
        return END;
      }
      while (index == links.end(record)) {
        record++;
      }
      return (long) ordinals[base + table.source(record)] << Integer.SIZE
          | ordinals[base + links.target(index++)];
    }
  }
}
