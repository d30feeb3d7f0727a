package dev.linkmill.codec.names.primed;

import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.io.CorruptFileException;

/**
 * A binary arithmetic coder without carries, as in Mahoney, "Data Compression Explained". A stream
 * ends with one byte, where an ANS stream spends about five, which matters in small blocks.
 *
 * <p>The encoder and the decoder implement the same call, so that both run the same model code.
 */
abstract sealed class RangeCoder permits RangeCoder.Encoder, RangeCoder.Decoder {
  static final int PROBABILITY_BITS = 16;
  static final int CERTAIN = 1 << PROBABILITY_BITS;

  private static final int TOP_BYTE_SHIFT = 24;
  private static final long WORD = 0xffffffffL;

  long low;
  long high = WORD;

  /**
   * Writes and returns {@code bit}, or ignores it and returns the bit that was written.
   *
   * @param probability of a one, below {@link #CERTAIN}
   */
  abstract int code(int bit, int probability);

  /** Codes the lowest {@code bitCount} bits of a value from the top down, at even odds. */
  final int codeRaw(int value, int bitCount) {
    int coded = 0;
    for (int shift = bitCount - 1; shift >= 0; shift--) {
      coded = coded * 2 + code((value >>> shift) & 1, CERTAIN / 2);
    }
    return coded;
  }

  final long middle(int probability) {
    return low + (((high - low) * probability) >>> PROBABILITY_BITS);
  }

  final void narrow(int bit, long middle) {
    high = bit == 1 ? middle : high;
    low = bit == 1 ? low : middle + 1;
  }

  final boolean topByteIsSettled() {
    return (low ^ high) >>> TOP_BYTE_SHIFT == 0;
  }

  final void dropTopByte() {
    low = (low << Byte.SIZE) & WORD;
    high = (high << Byte.SIZE | 0xff) & WORD;
  }

  static final class Encoder extends RangeCoder {
    private final ByteWriter output = new ByteWriter();

    @Override
    int code(int bit, int probability) {
      narrow(bit, middle(probability));
      while (topByteIsSettled()) {
        output.writeByte((int) (low >>> TOP_BYTE_SHIFT));
        dropTopByte();
      }
      return bit;
    }

    /** The last byte, with the zeros that a decoder adds to it, lies within the range. */
    byte[] finish() {
      output.writeByte((int) (low >>> TOP_BYTE_SHIFT) + 1);
      return output.toByteArray();
    }
  }

  static final class Decoder extends RangeCoder {
    /** A decoder looks this many bytes beyond the last one that the encoder wrote. */
    private static final int PADDING_BYTES = Integer.BYTES - 1;

    private final ByteReader input;
    private int padding;
    private long value;

    Decoder(ByteReader input) {
      this.input = input;
      for (int index = 0; index < Integer.BYTES; index++) {
        takeByte();
      }
    }

    @Override
    int code(int ignored, int probability) {
      long middle = middle(probability);
      int bit = value <= middle ? 1 : 0;
      narrow(bit, middle);
      while (topByteIsSettled()) {
        dropTopByte();
        takeByte();
      }
      return bit;
    }

    void finish() {
      if (padding != PADDING_BYTES) {
        throw corrupt("a block of names has bytes after its last name");
      }
    }

    CorruptFileException corrupt(String reason) {
      return input.corrupt(reason);
    }

    private void takeByte() {
      value = (value << Byte.SIZE) & WORD;
      if (input.remaining() > 0) {
        value |= input.readByte();
      } else if (++padding > PADDING_BYTES) {
        throw corrupt("a block of names runs past the end of its bytes");
      }
    }
  }
}
