package dev.linkmill.codec.table;

import dev.linkmill.codec.bits.BitWriter;
import dev.linkmill.codec.bits.Bits;
import dev.linkmill.codec.io.ByteWriter;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/** Collects the rows of a {@link PackedTable}. Values are not negative. */
public final class PackedTableWriter {
  private final LongArrayList cells = new LongArrayList();
  private final int[] widths;

  public PackedTableWriter(int columns) {
    widths = new int[columns];
  }

  public int rows() {
    return cells.size() / widths.length;
  }

  public void add(long... row) {
    for (int column = 0; column < widths.length; column++) {
      cells.add(row[column]);
      widths[column] = Math.max(widths[column], Bits.width(row[column]));
    }
  }

  public void write(ByteWriter output) {
    output.writeVarLong(rows());
    if (rows() == 0) {
      return;
    }
    for (int width : widths) {
      output.writeByte(width);
    }
    BitWriter bits = new BitWriter(output);
    for (int cell = 0; cell < cells.size(); cell++) {
      bits.write(cells.getLong(cell), widths[cell % widths.length]);
    }
    bits.flush();
  }
}
