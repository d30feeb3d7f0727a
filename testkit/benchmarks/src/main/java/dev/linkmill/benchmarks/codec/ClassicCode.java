package dev.linkmill.benchmarks.codec;

import java.util.Locale;
import java.util.stream.LongStream;

/**
 * The lengths of the classic codes for integers from 0, as section 2.3 of Versari's thesis defines
 * most of them. No format writes these codes, so there is no encoder.
 */
enum ClassicCode {
  UNARY,
  /** The parameter is the number of possible values. */
  MINIMAL_BINARY,
  /** The parameter is the modulus. */
  GOLOMB,
  NIBBLE,
  GAMMA,
  DELTA,
  ZETA,
  PI;

  /** The value to pass as the parameter of a code that has none. */
  static final long NO_PARAMETER = 0;

  private static final int NIBBLE_PAYLOAD_BITS = 3;

  /** Moduli that are a twentieth apart differ by far less than a hundredth of a bit. */
  private static final int MODULUS_STEPS = 20;

  /** Returns the parameters that are worth a try for values up to {@code greatest}. */
  LongStream parameters(long greatest) {
    return switch (this) {
      case UNARY, NIBBLE, GAMMA, DELTA -> LongStream.of(NO_PARAMETER);
      case MINIMAL_BINARY -> LongStream.of(greatest + 1);
      case GOLOMB ->
          LongStream.iterate(
              1,
              modulus -> modulus <= greatest + 1,
              modulus -> modulus + 1 + modulus / MODULUS_STEPS);
      // With k one lower, each is the gamma code.
      case ZETA -> LongStream.rangeClosed(2, 8);
      case PI -> LongStream.rangeClosed(1, 5);
    };
  }

  /** Returns the length of the code of a value, which must be below 2^32. */
  long bits(long value, long parameter) {
    int magnitude = log2(value + 1);
    return switch (this) {
      case UNARY -> value + 1;
      case MINIMAL_BINARY -> {
        int shorter = log2(parameter);
        yield value < (2L << shorter) - parameter ? shorter : shorter + 1;
      }
      case GOLOMB -> value / parameter + 1 + MINIMAL_BINARY.bits(value % parameter, parameter);
      case NIBBLE -> (log2(value | 1) / NIBBLE_PAYLOAD_BITS + 1L) * (NIBBLE_PAYLOAD_BITS + 1);
      case GAMMA -> 2L * magnitude + 1;
      case DELTA -> GAMMA.bits(magnitude, NO_PARAMETER) + magnitude;
      case ZETA -> {
        long bucket = magnitude / parameter;
        long first = 1L << (bucket * parameter);
        yield bucket + 1 + MINIMAL_BINARY.bits(value + 1 - first, (first << parameter) - first);
      }
      case PI -> (magnitude >> parameter) + 1 + parameter + magnitude;
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ').replace("golomb", "Golomb");
  }

  private static int log2(long value) {
    return Long.SIZE - 1 - Long.numberOfLeadingZeros(value);
  }
}
