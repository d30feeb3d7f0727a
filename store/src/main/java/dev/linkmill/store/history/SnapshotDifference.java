package dev.linkmill.store.history;

import dev.linkmill.LinkmillException;
import dev.linkmill.store.key.KeyKind;
import dev.linkmill.store.key.KeyRange;
import dev.linkmill.store.manifest.Manifest;
import dev.linkmill.store.read.SegmentStack;
import dev.linkmill.store.segment.SegmentEntry;
import dev.linkmill.store.storage.Storage;
import dev.linkmill.store.table.TableDifference;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** The links that differ between two snapshots of one store. */
public final class SnapshotDifference {
  private static final long RANGE_MEMORY_BYTES = 32 << 20;

  private SnapshotDifference() {}

  /** Gives the differences in node order. Key ranges whose segments are the same are not read. */
  public static void between(
      Storage storage, Manifest before, Manifest after, TableDifference.Sink sink)
      throws IOException {
    // Only an empty store changes its kind of node, but a rollback can put two kinds in one
    // history.
    KeyKind kind = before.segments().isEmpty() ? after.nodes() : before.nodes();
    if (kind != after.nodes() && !after.segments().isEmpty()) {
      throw new LinkmillException(
          "snapshots "
              + before.snapshot()
              + " and "
              + after.snapshot()
              + " have different kinds of node; compare two from between the same rollbacks");
    }
    List<SegmentEntry> all =
        Stream.concat(before.segments().stream(), after.segments().stream()).distinct().toList();
    SegmentStack older = new SegmentStack(storage, kind, before.segments(), /* oldest= */ true);
    SegmentStack newer = new SegmentStack(storage, kind, after.segments(), /* oldest= */ true);
    for (KeyRange range :
        new SegmentStack(storage, kind, all, /* oldest= */ true).split(RANGE_MEMORY_BYTES)) {
      if (!SegmentEntry.within(range, before.segments())
          .equals(SegmentEntry.within(range, after.segments()))) {
        TableDifference.between(older.read(range), newer.read(range), sink);
      }
    }
  }
}
