package dev.linkmill.store.graph;

import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.ByteWriter;

/**
 * Encodes columns of numbers for a shuffle: a count, and each value's difference from the one
 * before.
 */
public final class DeltaColumns {
  private DeltaColumns() {}

  public static byte[] write(long... values) {
    ByteWriter output = new ByteWriter();
    write(values, output);
    return output.toByteArray();
  }

  public static long[] read(byte[] bytes) {
    return read(reader(bytes));
  }

  public static ByteReader reader(byte[] bytes) {
    return new ByteReader("a part of the export", bytes);
  }

  static void write(long[] values, ByteWriter output) {
    output.writeVarLong(values.length);
    long previous = 0;
    for (long value : values) {
      output.writeSignedVarLong(value - previous);
      previous = value;
    }
  }

  static long[] read(ByteReader input) {
    long[] values = new long[input.readVarInt(input.remaining())];
    long value = 0;
    for (int index = 0; index < values.length; index++) {
      value += input.readSignedVarLong();
      values[index] = value;
    }
    return values;
  }
}
