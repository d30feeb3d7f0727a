package dev.linkmill.codec.table;

import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.Section;

/**
 * Rows of unsigned numbers, each column as wide as its largest value. Thread-safe.
 *
 * <pre>
 * table = varint:rows [u8:width[columns] cell*]      row by row, padded to a whole byte
 * </pre>
 */
public final class PackedTable {
  private static final int MAXIMUM_VARINT_BYTES = 5;

  private final SectionBits bits;
  private final int rows;
  private final int[] widths;
  private final long[] columnStarts;
  private final int rowBits;
  private final int end;

  public PackedTable(Section section, int offset, int columns) {
    ByteReader header =
        section.reader(offset, Math.min(section.size() - offset, MAXIMUM_VARINT_BYTES + columns));
    bits = new SectionBits(section);
    rows = header.readVarInt(Integer.MAX_VALUE);
    widths = new int[columns];
    columnStarts = new long[columns];
    long start = (long) offset + header.position() + (rows == 0 ? 0 : columns);
    int totalWidth = 0;
    for (int column = 0; column < columns; column++) {
      widths[column] = rows == 0 ? 0 : header.readVarInt(Long.SIZE - 1);
      columnStarts[column] = start * Byte.SIZE + totalWidth;
      totalWidth += widths[column];
    }
    rowBits = totalWidth;
    long limit = start + ((long) rows * rowBits + Byte.SIZE - 1) / Byte.SIZE;
    if (limit > section.size()) {
      throw header.corrupt("a table of " + rows + " rows runs past the end of its section");
    }
    end = (int) limit;
  }

  public int rows() {
    return rows;
  }

  /** The offset in the section of the first byte after the table. */
  public int end() {
    return end;
  }

  public long get(int row, int column) {
    return bits.read(columnStarts[column] + (long) row * rowBits, widths[column]);
  }

  /**
   * Among the rows from {@code from} up to {@code to}, which ascend in {@code column}, returns the
   * last that holds at most {@code value}, or else {@code from - 1}.
   */
  public int floor(int column, long value, int from, int to) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (get(middle, column) <= value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low - 1;
  }
}
