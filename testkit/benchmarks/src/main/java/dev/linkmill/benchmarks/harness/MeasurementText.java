package dev.linkmill.benchmarks.harness;

import java.math.BigDecimal;
import java.math.MathContext;

/** Formats measurements in the same way in every locale. */
public final class MeasurementText {
  private static final MathContext THREE_DIGITS = new MathContext(3);

  private MeasurementText() {}

  /** Rounds to three significant digits, and writes no exponent. */
  public static String plain(double value) {
    return BigDecimal.valueOf(value).round(THREE_DIGITS).toPlainString();
  }
}
