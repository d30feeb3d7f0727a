package dev.linkmill.connectors.export.tsv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.graph.LinkCursor;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.packed.PackedGraph;
import dev.linkmill.connectors.url.NodeLevel;
import dev.linkmill.store.graph.LinkTable;
import dev.linkmill.store.key.KeyKind;
import dev.linkmill.store.table.IdList;
import dev.linkmill.store.table.NameList;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Writes links as {@code source<TAB>target} lines. Names are as stored, but one that would not read
 * back as one field is quoted as in CSV, which DuckDB, Spark and pandas undo.
 */
public final class TsvWriter {
  private static final int FLUSH_BYTES = 1 << 16;

  private final OutputStream output;
  private final ByteWriter lines = new ByteWriter();

  public TsvWriter(OutputStream output) {
    this.output = output;
  }

  /** Returns a name as a field of a line, quoted if it needs to be. */
  public static String field(String name) {
    byte[] bytes = name.getBytes(UTF_8);
    return needsQuotes(bytes, 0, bytes.length) ? '"' + name.replace("\"", "\"\"") + '"' : name;
  }

  /** Writes a table's links, each with its weight if it has one. */
  public void write(LinkTable table, NodeLevel level) throws IOException {
    NameList fields = fields(level.spell(table.nodes().keys()));
    Adjacency lists = table.lists();
    for (int source = 0; source < lists.nodeCount(); source++) {
      for (int link = lists.start(source); link < lists.end(source); link++) {
        fields.writeText(source, lines);
        lines.writeByte('\t');
        fields.writeText(table.target(link), lines);
        if (table.isWeighted()) {
          lines.writeByte('\t');
          IdList.writeDigits(table.weight(link), lines);
        }
        endLine();
      }
    }
    flush();
  }

  /** Writes a line for each row of some columns, which hold text. */
  public void write(NameList... columns) throws IOException {
    List<NameList> quoted = Stream.of(columns).map(TsvWriter::fields).toList();
    for (int row = 0; row < columns[0].size(); row++) {
      for (int column = 0; column < columns.length; column++) {
        if (column > 0) {
          lines.writeByte('\t');
        }
        quoted.get(column).writeText(row, lines);
      }
      endLine();
    }
    flush();
  }

  public void write(PackedGraph graph) throws IOException {
    LinkCursor cursor = graph.links().cursor();
    ByteWriter source = new ByteWriter();
    for (int node = 0; node < graph.links().nodeCount(); node++) {
      int degree = cursor.read(node);
      source.clear();
      IdList.writeDigits(graph.ids().id(node), source);
      for (int index = 0; index < degree; index++) {
        lines.writeBytes(source.array(), 0, source.size());
        lines.writeByte('\t');
        IdList.writeDigits(graph.ids().id(cursor.targets()[cursor.offset() + index]), lines);
        endLine();
      }
    }
    flush();
  }

  /** Writes one id a line. */
  public void write(LongStream ids) throws IOException {
    for (PrimitiveIterator.OfLong each = ids.iterator(); each.hasNext(); ) {
      IdList.writeDigits(each.nextLong(), lines);
      endLine();
    }
    flush();
  }

  private static NameList fields(NameList names) {
    NameList fields = new NameList(KeyKind.TEXT);
    for (int index = 0; index < names.size(); index++) {
      int start = names.offsets()[index];
      int length = names.offsets()[index + 1] - start;
      if (needsQuotes(names.bytes(), start, length)) {
        byte[] quoted = field(new String(names.bytes(), start, length, UTF_8)).getBytes(UTF_8);
        fields.addKey(quoted, 0, quoted.length);
      } else {
        fields.addKey(names.bytes(), start, length);
      }
    }
    return fields;
  }

  private static boolean needsQuotes(byte[] name, int start, int length) {
    for (int index = start; index < start + length; index++) {
      if (name[index] == '\t' || name[index] == '\n' || name[index] == '\r') {
        return true;
      }
    }
    return length == 0 || name[start] == '"';
  }

  private void endLine() throws IOException {
    lines.writeByte('\n');
    if (lines.size() >= FLUSH_BYTES) {
      flush();
    }
  }

  private void flush() throws IOException {
    output.write(lines.array(), 0, lines.size());
    lines.clear();
  }
}
