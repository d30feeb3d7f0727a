package dev.linkmill.store.segment;

import dev.linkmill.codec.LinkFormat;
import dev.linkmill.codec.archive.ArchiveWriter;
import dev.linkmill.codec.graph.Adjacency;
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
    return Optional.of(
        SegmentEntry.of(file, SegmentLayout.TYPE.version(), level, storage.size(file), table));
  }

  private static void write(
      RecordTable table, SegmentLevel level, Effort effort, OutputStream output)
      throws IOException {
    LinkFormat format = level == SegmentLevel.ARCHIVED ? LinkFormat.ARCHIVE : LinkFormat.LIST;
    SectionFileWriter file = new SectionFileWriter(SegmentLayout.TYPE, output);
    file.section(SegmentLayout.FORMAT, section -> section.writeByte(format.id()));
    ByteWriter dictionary = new ByteWriter();
    if (table.dictionary() instanceof IdList ids) {
      IdWriter.write(ids.ids(), ids.size(), dictionary);
    } else if (table.dictionary() instanceof NameList names) {
      NameFormat nameFormat =
          level == SegmentLevel.ARCHIVED
              ? NameFormat.PRIMED
              : NameFormat.forLookups(names.offsets()[names.size()]);
      nameFormat.write(names.bytes(), names.offsets(), names.size(), effort, dictionary);
    }
    file.section(
        table.dictionary() instanceof IdList ? SegmentLayout.IDS : SegmentLayout.NAMES,
        section -> section.writeBytes(dictionary.array(), 0, dictionary.size()));
    file.section(SegmentLayout.PAGES, section -> writePages(table, section));
    for (ListRole role : ListRole.ALL) {
      if (table.lists(role).linkCount() == 0) {
        continue;
      }
      Adjacency lists = table.adjacency(role);
      int nameBytes = role == ListRole.LINKS ? dictionary.size() : 0;
      file.section(
          SegmentLayout.lists(role),
          table.dictionary() instanceof IdList
              ? section -> format.write(lists, effort, section)
              : section -> writeListsBesideNames(lists, format, effort, nameBytes, section));
    }
    file.section(SegmentLayout.KEY_SAMPLE, section -> SegmentKeySample.write(table, section));
    if (level == SegmentLevel.SEALED) {
      file.section(SegmentLayout.FILTER, section -> SourceFilter.write(table, section));
    }
    file.finish();
  }

  /**
   * Beside names, lists are the smaller part of a segment, so they give up a little size for speed.
   */
  private static void writeListsBesideNames(
      Adjacency lists, LinkFormat format, Effort effort, int nameBytes, ByteWriter section) {
    if (format == LinkFormat.ARCHIVE) {
      ArchiveWriter.writeForLookups(lists, effort, nameBytes, section);
    } else {
      // The best search takes over twice as long, and saves a few percent of the lists.
      format.write(lists, effort == Effort.BEST ? Effort.BALANCED : effort, section);
    }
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
