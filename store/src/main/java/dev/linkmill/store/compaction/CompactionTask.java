package dev.linkmill.store.compaction;

import dev.linkmill.LinkmillException;
import dev.linkmill.store.key.KeyRange;
import dev.linkmill.store.segment.SegmentCheck;
import dev.linkmill.store.segment.SegmentEntry;
import dev.linkmill.store.segment.SegmentWriter;
import dev.linkmill.store.storage.Storage;
import dev.linkmill.store.table.RecordTable;
import java.io.Serializable;
import java.util.Optional;

/**
 * One key range of a compaction, which can run on any machine beside the others.
 *
 * @param keepsInput whether the range has a single input, which is already as the output would be
 */
public record CompactionTask(Compaction compaction, KeyRange range, boolean keepsInput)
    implements Serializable {
  /** Returns the segment of the range, or nothing if no record of the range is left. */
  public Optional<SegmentEntry> run(Storage storage) {
    if (keepsInput) {
      return Optional.of(compaction.inputs().get(0));
    }
    RecordTable table = compaction.stack(storage).read(range);
    Optional<SegmentEntry> written =
        SegmentWriter.write(storage, table, compaction.level(), compaction.effort());
    // It will become the only copy, so it is read back first.
    if (written.isPresent()
        && !table.hasSameContent(SegmentCheck.verify(storage, compaction.nodes(), written.get()))) {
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
