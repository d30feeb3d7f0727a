package dev.linkmill.store.segment;

import dev.linkmill.codec.LinkFormat;
import dev.linkmill.codec.graph.Effort;
import dev.linkmill.codec.ids.IdWriter;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.io.SectionFileWriter;
import dev.linkmill.codec.names.NameFormat;
import dev.linkmill.codec.pages.PageWriter;
import dev.linkmill.store.event.Event;
import dev.linkmill.store.storage.DataFiles;
import dev.linkmill.store.storage.Storage;
import dev.linkmill.store.table.IdList;
import dev.linkmill.store.table.ListRole;
import dev.linkmill.store.table.NameList;
import dev.linkmill.store.table.RecordTable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Optional;

/** Stores a table as a segment. */
public final class SegmentWriter {
  private SegmentWriter() {}

  /** Returns nothing for a table with no records. */
  public static Optional<SegmentEntry> write(
      Storage storage, RecordTable table, SegmentLevel level, Effort effort) {
    if (table.recordCount() == 0) {
      return Optional.empty();
    }
    String file = DataFiles.SEGMENTS.create(storage, output -> write(table, level, effort, output));
    return Optional.of(SegmentEntry.of(file, level, storage.size(file), table));
  }

  private static void write(
      RecordTable table, SegmentLevel level, Effort effort, OutputStream output)
      throws IOException {
    LinkFormat format = level == SegmentLevel.ARCHIVED ? LinkFormat.ARCHIVE : LinkFormat.LIST;
    SectionFileWriter file = new SectionFileWriter(SegmentLayout.TYPE, output);
    file.section(SegmentLayout.FORMAT, section -> section.writeByte(format.id()));
    if (table.dictionary() instanceof IdList ids) {
      file.section(SegmentLayout.IDS, section -> IdWriter.write(ids.ids(), ids.size(), section));
    } else if (table.dictionary() instanceof NameList names) {
      NameFormat nameFormat =
          level == SegmentLevel.ARCHIVED ? NameFormat.PRIMED : NameFormat.COMPACT;
      file.section(
          SegmentLayout.NAMES,
          section -> nameFormat.write(names.bytes(), names.offsets(), names.size(), section));
    }
    file.section(SegmentLayout.PAGES, section -> writePages(table, section));
    for (ListRole role : ListRole.ALL) {
      if (table.lists(role).linkCount() > 0) {
        file.section(
            SegmentLayout.lists(role),
            section -> format.write(table.adjacency(role), effort, section));
      }
    }
    file.section(SegmentLayout.GUIDE, section -> SegmentKeySample.write(table, section));
    if (level == SegmentLevel.SEALED) {
      file.section(SegmentLayout.FILTER, section -> SourceFilter.write(table, section));
    }
    file.finish();
  }

  private static void writePages(RecordTable table, ByteWriter section) {
    byte[] states = new byte[table.dictionary().size()];
    long[] times = new long[states.length];
    Arrays.fill(times, Event.NO_TIME);
    for (int record = 0; record < table.recordCount(); record++) {
      states[table.source(record)] = (byte) table.state(record);
      times[table.source(record)] = table.time(record);
    }
    PageWriter.write(states, times, states.length, section);
  }
}
