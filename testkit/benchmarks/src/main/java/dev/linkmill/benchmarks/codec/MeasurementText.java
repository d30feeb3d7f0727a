package dev.linkmill.benchmarks.codec;

import java.math.BigDecimal;
import java.math.MathContext;

/** Prints measurements, whatever the locale. */
final class MeasurementText {
  private static final MathContext THREE_DIGITS = new MathContext(3);

  private MeasurementText() {}

  /** Three significant digits, with no exponent. */
  static String plain(double value) {
    return BigDecimal.valueOf(value).round(THREE_DIGITS).toPlainString();
  }
}
