package dev.linkmill.store.compaction;

import dev.linkmill.LinkmillException;
import dev.linkmill.store.key.KeyRange;
import dev.linkmill.store.segment.SegmentCheck;
import dev.linkmill.store.segment.SegmentEntry;
import dev.linkmill.store.segment.SegmentWriter;
import dev.linkmill.store.storage.Storage;
import dev.linkmill.store.table.RecordTable;
import dev.linkmill.store.table.RecordTableSerializer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;

/** One key range of a compaction, which can run on any machine beside the others. */
public record CompactionTask(Compaction compaction, KeyRange range) implements Serializable {
  /** Returns the new segment, or nothing if no record of the range is left. */
  public Optional<SegmentEntry> run(Storage storage) {
    RecordTable table = compaction.stack(storage).read(range);
    Optional<SegmentEntry> written =
        SegmentWriter.write(storage, table, compaction.level(), compaction.effort());
    // It will become the only copy, so it is read back first.
    if (written.isPresent()
        && !Arrays.equals(
            RecordTableSerializer.write(table),
            RecordTableSerializer.write(
                SegmentCheck.verify(storage, compaction.nodes(), written.get())))) {
      throw new LinkmillException(
          storage.name()
              + "/"
              + written.get().file()
              + " does not read back as it was written, and was not committed. Check the machine's"
              + " memory and the storage, and compact again");
    }
    return written;
  }
}
