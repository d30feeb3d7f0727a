package dev.linkmill.connectors.input.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.connectors.InputLimits;
import dev.linkmill.connectors.input.LineStart;
import dev.linkmill.connectors.io.LineRecords;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The fields of one row of a table, as ranges of bytes. A row with no quotes is split in place, and
 * any other by a CSV parser. Blanks around a field are dropped unless they are quoted.
 */
public final class TableRow {
  /** The delimiter that stands for any run of blanks and tabs. */
  public static final char BLANKS = ' ';

  /** A quote that stays open for longer is taken for a stray one. */
  private static final int MAX_QUOTED_LINES = 1000;

  private final char delimiter;
  private final CsvReader.CsvReaderBuilder csv;
  private final IntArrayList bounds = new IntArrayList();
  private final ByteWriter unquoted = new ByteWriter();
  private byte[] bytes = new byte[0];

  public TableRow(char delimiter) {
    this.delimiter = delimiter;
    csv =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .allowUnclosedQuote(false)
            .trimWhitespacesAroundQuotes(delimiter != BLANKS && delimiter != '\t')
            .maxBufferSize(InputLimits.RECORD_BYTES);
  }

  /**
   * Splits the current line, with the lines after it if a quoted field spans them. Returns false if
   * its quotes are broken; the lines after it are then still to be read.
   */
  boolean read(LineRecords lines) throws IOException {
    if (split(lines.bytes(), lines.start(), lines.end())) {
      return true;
    }
    int quotes = countQuotes(lines, 0);
    for (int joined = 0; quotes % 2 == 1 && joined < MAX_QUOTED_LINES; joined++) {
      int length = lines.end() - lines.start();
      if (!lines.extend()) {
        break;
      }
      quotes += countQuotes(lines, length);
      if (quotes % 2 == 0
          && split(lines.bytes(), lines.start(), lines.end())
          && !swallowsRows(0)
          && !swallowsRows(1)) {
        return true;
      }
    }
    lines.retract();
    // Most tab-separated files know nothing of quoting.
    if (delimiter == '\t') {
      splitPlain(lines.bytes(), lines.start(), lines.end());
    }
    return delimiter == '\t';
  }

  /** Splits one row, and returns false if its quotes are broken. */
  boolean split(byte[] line, int start, int end) {
    return !splitPlain(line, start, end) || splitQuoted(line, start, end);
  }

  /** Splits at each delimiter, and takes quotes and blanks as part of the fields. */
  void splitVerbatim(byte[] line, int start, int end) {
    bytes = line;
    bounds.clear();
    bounds.add(start);
    for (int at = start; at < end; at++) {
      if (line[at] == delimiter) {
        bounds.add(at);
        bounds.add(at + 1);
      }
    }
    bounds.add(end);
  }

  int size() {
    return bounds.size() / 2;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int start(int field) {
    return bounds.getInt(2 * field);
  }

  public int end(int field) {
    return bounds.getInt(2 * field + 1);
  }

  /** Whether a field is empty, or missing from the row. */
  public boolean isEmpty(int field) {
    return field < 0 || field >= size() || start(field) == end(field);
  }

  /** Whether all fields from this one on are empty, as in a blank row of a spreadsheet. */
  boolean isEmptyFrom(int first) {
    for (int field = first; field < size(); field++) {
      if (!isEmpty(field)) {
        return false;
      }
    }
    return true;
  }

  /** A field with one character for each byte, which is enough to compare it with ASCII words. */
  public String text(int field) {
    return isEmpty(field)
        ? ""
        : new String(bytes, start(field), end(field) - start(field), ISO_8859_1);
  }

  List<String> texts() {
    return IntStream.range(0, size()).mapToObj(this::text).toList();
  }

  /**
   * Splits a row without regard to quotes. Returns whether a field starts with a quote, in which
   * case the split may be wrong.
   */
  public boolean splitPlain(byte[] line, int start, int end) {
    bytes = line;
    bounds.clear();
    boolean quoted = false;
    for (int first = start, stop; first <= end; first = stop + 1) {
      stop = first;
      while (stop < end && line[stop] != delimiter && (delimiter != BLANKS || line[stop] != '\t')) {
        stop++;
      }
      if (stop > first || delimiter != BLANKS) {
        addTrimmed(line, first, stop);
        quoted |= !isEmpty(size() - 1) && line[start(size() - 1)] == '"';
      }
    }
    return quoted;
  }

  /**
   * Whether a quoted field holds both a line break and the delimiter. No node does, so such a field
   * comes from two stray quotes on different rows.
   */
  private boolean swallowsRows(int field) {
    String text = text(field);
    return text.indexOf(delimiter) >= 0 && text.lines().count() > 1;
  }

  private boolean splitQuoted(byte[] line, int start, int end) {
    bounds.clear();
    unquoted.clear();
    String text = new String(line, start, end - start, ISO_8859_1);
    try {
      csv.ofSingleCsvRecord(
          new FieldCopier(), delimiter == BLANKS ? text.replace('\t', ' ') : text);
    } catch (CsvParseException e) {
      return false;
    }
    bytes = unquoted.array();
    return true;
  }

  private void addTrimmed(byte[] source, int first, int stop) {
    int start = first;
    int end = stop;
    while (start < end && LineStart.isBlank(source[start])) {
      start++;
    }
    while (start < end && LineStart.isBlank(source[end - 1])) {
      end--;
    }
    bounds.add(start);
    bounds.add(end);
  }

  private static int countQuotes(LineRecords lines, int skipped) {
    int quotes = 0;
    for (int at = lines.start() + skipped; at < lines.end(); at++) {
      quotes += lines.bytes()[at] == '"' ? 1 : 0;
    }
    return quotes;
  }

  private final class FieldCopier extends AbstractBaseCsvCallbackHandler<TableRow> {
    @Override
    protected void handleField(int index, char[] chars, int offset, int length, boolean quoted) {
      int start = unquoted.size();
      for (int at = offset; at < offset + length; at++) {
        unquoted.writeByte(chars[at]);
      }
      if (quoted) {
        bounds.add(start);
        bounds.add(unquoted.size());
      } else if (length > 0 || delimiter != BLANKS) {
        addTrimmed(unquoted.array(), start, unquoted.size());
      }
    }

    @Override
    protected TableRow buildRecord() {
      return TableRow.this;
    }
  }
}
