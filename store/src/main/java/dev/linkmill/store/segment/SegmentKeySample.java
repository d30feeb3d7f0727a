package dev.linkmill.store.segment;

import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.io.Section;
import dev.linkmill.store.key.Key;
import dev.linkmill.store.table.RecordTable;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a segment's size in memory lies among its keys, so that work can be cut up without decoding
 * it.
 */
public final class SegmentKeySample {
  private static final int PIECE_MEMORY_BYTES = 1 << 18;
  private static final int FEWEST_PIECES = 4;

  /** The records from {@code first} to the next piece, with their share of the names. */
  public record Piece(Key first, long memoryBytes) {}

  private SegmentKeySample() {}

  static void write(RecordTable table, ByteWriter section) {
    long recordBytes = table.memoryBytesBefore(table.recordCount());
    double withNames = (double) table.memoryBytes() / recordBytes;
    double pieceBytes = Math.min(PIECE_MEMORY_BYTES, table.memoryBytes() / FEWEST_PIECES);
    for (int first = 0, end = 1; end <= table.recordCount(); end++) {
      double memoryBytes =
          withNames * (table.memoryBytesBefore(end) - table.memoryBytesBefore(first));
      if (memoryBytes >= pieceBytes || end == table.recordCount()) {
        section.writeSized(table.dictionary().key(table.source(first)).bytes());
        section.writeVarLong((long) memoryBytes);
        first = end;
      }
    }
  }

  static List<Piece> read(Section section) {
    List<Piece> pieces = new ArrayList<>();
    for (ByteReader input = section.reader(); input.remaining() > 0; ) {
      byte[] key = input.readSized();
      pieces.add(new Piece(Key.copyOf(key, 0, key.length), input.readVarLong()));
    }
    return pieces;
  }
}
