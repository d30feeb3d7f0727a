package dev.linkmill.codec.names;

import dev.linkmill.codec.graph.Effort;
import dev.linkmill.codec.io.ByteWriter;

/** Every format that a reader must know, including one that the product no longer writes. */
enum TestedNameFormat implements SortedNames.Writer {
  COMPACT {
    @Override
    public void write(byte[] bytes, int[] offsets, int count, ByteWriter output) {
      NameFormat.COMPACT.write(bytes, offsets, count, Effort.BEST, output);
    }
  },
  SMALLEST {
    @Override
    public void write(byte[] bytes, int[] offsets, int count, ByteWriter output) {
      output.writeVarLong(count);
      output.writeByte(TokenBlockNames.SMALLEST_ID);
      TokenBlockWriter.write(
          new FrontCoder(bytes, offsets, count),
          TokenBlockNames.SMALLEST_BLOCK_TOKENS,
          new MixingEncoder(),
          output);
    }
  },
  FAST_PHRASES {
    @Override
    public void write(byte[] bytes, int[] offsets, int count, ByteWriter output) {
      NameFormat.PHRASES.write(bytes, offsets, count, Effort.FAST, output);
    }
  },
  PHRASES {
    @Override
    public void write(byte[] bytes, int[] offsets, int count, ByteWriter output) {
      NameFormat.PHRASES.write(bytes, offsets, count, Effort.BEST, output);
    }
  },
  PRIMED {
    @Override
    public void write(byte[] bytes, int[] offsets, int count, ByteWriter output) {
      NameFormat.PRIMED.write(bytes, offsets, count, Effort.BEST, output);
    }
  }
}
