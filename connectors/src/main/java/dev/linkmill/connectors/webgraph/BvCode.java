package dev.linkmill.connectors.webgraph;

import java.io.IOException;

/** The codes for natural numbers that a BV graph may name in its {@code compressionflags}. */
enum BvCode {
  UNARY,
  GAMMA,
  DELTA,
  ZETA,
  GOLOMB,
  NIBBLE;

  /** Reads a number. Only the zeta and Golomb codes use the parameter. */
  long read(BvBitInput in, int parameter) throws IOException {
    return switch (this) {
      case UNARY -> in.readUnary();
      case GAMMA -> belowLeadingOne(in, in.readUnary());
      case DELTA -> belowLeadingOne(in, belowLeadingOne(in, in.readUnary()));
      case ZETA -> zeta(in, parameter);
      case GOLOMB -> golomb(in, parameter);
      case NIBBLE -> nibbles(in);
    };
  }

  private static long belowLeadingOne(BvBitInput in, long bits) throws IOException {
    return (in.readBits(bits) | 1L << bits) - 1;
  }

  private static long zeta(BvBitInput in, int shrinking) throws IOException {
    long lowestBit = in.readUnary() * shrinking;
    long value = in.readBits(lowestBit + shrinking - 1);
    long lowest = 1L << lowestBit;
    return (value < lowest ? value + lowest : value << 1 | in.readBits(1)) - 1;
  }

  private static long golomb(BvBitInput in, int modulus) throws IOException {
    long quotient = in.readUnary();
    int bits = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(modulus);
    long shortWords = (2L << bits) - modulus;
    long value = in.readBits(bits);
    return quotient * modulus
        + (value < shortWords ? value : (value << 1 | in.readBits(1)) - shortWords);
  }

  private static long nibbles(BvBitInput in) throws IOException {
    long value = 0;
    for (int bits = 3; bits < Long.SIZE; bits += 3) {
      long nibble = in.readBits(4);
      value = value << 3 | (nibble & 7);
      if (nibble >= 8) {
        return value;
      }
    }
    throw new IOException("a number is longer than 63 bits");
  }
}
