package dev.linkmill.connectors.export.parquet;

import com.github.luben.zstd.Zstd;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.store.event.Event;
import dev.linkmill.store.table.NameList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.zip.CRC32;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SortingColumn;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Util;

/**
 * Encodes one row group, column by column, into a block that can be placed anywhere in a file.
 * Pages are plain values under Zstandard, which every reader knows, and which finds the lists that
 * neighbouring pages share.
 */
final class RowGroupWriter {
  private static final int PAGE_BYTES = 1 << 20;
  private static final int PAGE_ROWS = PAGE_BYTES / Long.BYTES;

  private final Iterator<ParquetColumn> columns;
  private final int from;
  private final int to;
  private final RowGroup group;
  private final ByteArrayOutputStream pages = new ByteArrayOutputStream();
  private final ByteWriter page = new ByteWriter();

  /** Starts a group of the rows from {@code from} up to {@code to}. Columns follow in order. */
  RowGroupWriter(List<ParquetColumn> columns, int from, int to) {
    this.columns = columns.iterator();
    this.from = from;
    this.to = to;
    group = new RowGroup(new ArrayList<>(), 0, to - from);
  }

  /** Adds a column of numbers or times. */
  void add(IntToLongFunction values) throws IOException {
    ParquetColumn column = columns.next();
    ColumnMetaData chunk = startChunk(column);
    LongSummaryStatistics known = new LongSummaryStatistics();
    for (int first = from; first < to; first += PAGE_ROWS) {
      int end = Math.min(to, first + PAGE_ROWS);
      if (column.kind() == ParquetColumn.Kind.TIME) {
        writeDefinitionLevels(values, first, end);
      }
      for (int row = first; row < end; row++) {
        long value = values.applyAsLong(row);
        if (value != Event.NO_TIME) {
          page.writeLong(value);
          known.accept(value);
        }
      }
      endPage(chunk, end - first);
    }
    Statistics statistics = new Statistics().setNull_count(to - from - known.getCount());
    if (known.getCount() > 0) {
      statistics.setMin_value(plain(known.getMin())).setMax_value(plain(known.getMax()));
      statistics.setMin(plain(known.getMin())).setMax(plain(known.getMax()));
    }
    chunk.setStatistics(statistics);
  }

  /** Adds a column of text, in which each row picks one of some names. */
  void add(NameList names, IntUnaryOperator picks) throws IOException {
    ColumnMetaData chunk = startChunk(columns.next());
    int[] offsets = names.offsets();
    for (int row = from, first = from; row < to; row++) {
      int name = picks.applyAsInt(row);
      page.writeInt(offsets[name + 1] - offsets[name]);
      page.writeBytes(names.bytes(), offsets[name], offsets[name + 1] - offsets[name]);
      if (page.size() >= PAGE_BYTES || row + 1 == to) {
        endPage(chunk, row + 1 - first);
        first = row + 1;
      }
    }
    chunk.setStatistics(new Statistics().setNull_count(0));
  }

  /**
   * The group's metadata, with offsets from its own start, and then its pages.
   *
   * @param sortedBy how many of the first columns the rows are sorted by
   */
  byte[] finish(int sortedBy) throws IOException {
    group.setTotal_compressed_size(pages.size());
    for (int column = 0; column < sortedBy; column++) {
      group.addToSorting_columns(new SortingColumn(column, false, false));
    }
    ByteArrayOutputStream block = new ByteArrayOutputStream();
    Util.writeFileMetaData(new FileMetaData(1, List.of(), to - from, List.of(group)), block);
    pages.writeTo(block);
    return block.toByteArray();
  }

  private ColumnMetaData startChunk(ParquetColumn column) {
    ColumnMetaData chunk =
        new ColumnMetaData(
            column.type(),
            List.of(Encoding.PLAIN, Encoding.RLE),
            List.of(column.name()),
            CompressionCodec.ZSTD,
            to - from,
            0,
            0,
            pages.size());
    group.addToColumns(new ColumnChunk(0).setMeta_data(chunk));
    return chunk;
  }

  /** One bit-packed run, with a one for each row that is not null. */
  private void writeDefinitionLevels(IntToLongFunction values, int first, int end) {
    ByteWriter run = new ByteWriter();
    run.writeVarLong(((end - first + 7L) / Byte.SIZE) << 1 | 1);
    for (int row = first; row < end; row += Byte.SIZE) {
      int bits = 0;
      for (int bit = 0; bit < Math.min(Byte.SIZE, end - row); bit++) {
        bits |= values.applyAsLong(row + bit) == Event.NO_TIME ? 0 : 1 << bit;
      }
      run.writeByte(bits);
    }
    page.writeInt(run.size());
    page.writeBytes(run.array(), 0, run.size());
  }

  private void endPage(ColumnMetaData chunk, int rows) throws IOException {
    byte[] compressed = Zstd.compress(page.toByteArray());
    CRC32 checksum = new CRC32();
    checksum.update(compressed);
    int start = pages.size();
    Util.writePageHeader(
        new PageHeader(PageType.DATA_PAGE, page.size(), compressed.length)
            .setCrc((int) checksum.getValue())
            .setData_page_header(
                new DataPageHeader(rows, Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
        pages);
    int header = pages.size() - start;
    pages.write(compressed);
    chunk.total_compressed_size += header + compressed.length;
    chunk.total_uncompressed_size += header + page.size();
    group.total_byte_size += header + page.size();
    page.clear();
  }

  private static byte[] plain(long value) {
    return ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN).putLong(value).array();
  }
}
