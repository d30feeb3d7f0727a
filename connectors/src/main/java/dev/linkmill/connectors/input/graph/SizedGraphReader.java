package dev.linkmill.connectors.input.graph;

import dev.linkmill.connectors.BadRecordException;
import dev.linkmill.connectors.input.EventBuilder;
import dev.linkmill.connectors.input.LineStart;
import dev.linkmill.connectors.input.NodeSyntax;
import dev.linkmill.connectors.input.OpenedInput;
import dev.linkmill.connectors.input.TextFormatReader;
import dev.linkmill.connectors.input.table.TableRow;
import dev.linkmill.connectors.io.LineRecords;
import java.io.EOFException;

/**
 * What Matrix Market and DIMACS share: a size line, then that many entries of blank-separated ids.
 */
abstract class SizedGraphReader extends TextFormatReader<LineRecords> {
  private final TableRow row = new TableRow(TableRow.BLANKS);
  private long largestId = -1;
  private long declaredEntries;
  private long entries;

  SizedGraphReader(OpenedInput content, EventBuilder events) {
    super(new LineRecords(content.utf8()), events);
  }

  abstract void read(TableRow words) throws BadRecordException;

  final boolean hasSize() {
    return largestId >= 0;
  }

  final void setSize(long nodes, long entryCount) {
    largestId = nodes;
    declaredEntries = entryCount;
  }

  /** Reads the entry whose source is the word at {@code first}. Ids stay as they are written. */
  final void readEntry(TableRow words, int first, boolean bothWays) throws BadRecordException {
    entries++;
    if (entries < declaredEntries && !records.terminated()) {
      throw new BadRecordException("the file ends in this entry, which may have lost digits");
    }
    long source = number(words, first);
    long target = number(words, first + 1);
    if (hasSize() && Math.max(source, target) > largestId) {
      throw new BadRecordException("an id is above the declared size of " + largestId);
    }
    events.link(source, target);
    if (bothWays && source != target) {
      events.link(target, source);
    }
  }

  static long number(TableRow words, int index) throws BadRecordException {
    long value =
        words.isEmpty(index)
            ? -1
            : NodeSyntax.parseId(words.bytes(), words.start(index), words.end(index));
    if (value < 0) {
      throw new BadRecordException(
          "word " + (index + 1) + " is not a whole number from 0 to 2^63-1");
    }
    return value;
  }

  @Override
  protected final void read(byte[] bytes, int start, int end) {
    if (LineStart.isComment(bytes, start, end)) {
      return;
    }
    row.splitPlain(bytes, start, end);
    try {
      read(row);
    } catch (BadRecordException e) {
      rejectRecord(e.reason());
    }
  }

  @Override
  protected final void finish() throws EOFException {
    if (entries < declaredEntries) {
      throw new EOFException("it declares " + declaredEntries + " entries and holds " + entries);
    }
    if (!hasSize() && entries == 0) {
      throw new EOFException("it has no size line");
    }
  }
}
