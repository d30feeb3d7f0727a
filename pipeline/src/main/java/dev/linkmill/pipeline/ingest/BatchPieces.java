package dev.linkmill.pipeline.ingest;

import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.ByteWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Cuts a large batch into several entries of Flink's state, and joins them again. Flink's iterator
 * over a map holds 128 entries on the heap at once, so their size bounds a sealer's memory.
 *
 * <p>A small batch is one entry as it is, and starts with its version, which is never zero. A large
 * one is an entry of a zero and its length, and then an entry for each piece.
 */
final class BatchPieces {
  static final int PIECE_BYTES = 1 << 18;

  private static final byte IN_PIECES = 0;

  private BatchPieces() {}

  static List<byte[]> cut(byte[] batch) {
    if (batch.length <= PIECE_BYTES) {
      return List.of(batch);
    }
    ByteWriter header = new ByteWriter();
    header.writeByte(IN_PIECES);
    header.writeVarLong(batch.length);
    List<byte[]> entries = new ArrayList<>(List.of(header.toByteArray()));
    for (int start = 0; start < batch.length; start += PIECE_BYTES) {
      entries.add(Arrays.copyOfRange(batch, start, Math.min(batch.length, start + PIECE_BYTES)));
    }
    return entries;
  }

  /** Returns the batch that starts with an entry, and takes as many more as it needs. */
  static byte[] join(byte[] first, Supplier<byte[]> following) {
    ByteReader header = new ByteReader("a batch in Flink's state", first);
    if (header.readByte() != IN_PIECES) {
      return first;
    }
    byte[] batch = new byte[header.readVarInt(Integer.MAX_VALUE)];
    for (int filled = 0; filled < batch.length; ) {
      byte[] piece = following.get();
      System.arraycopy(piece, 0, batch, filled, piece.length);
      filled += piece.length;
    }
    return batch;
  }
}
