package dev.linkmill.benchmarks.codec;

import java.util.List;
import java.util.Locale;

/** The operations on a graph that {@link CodecTimingProcess} can time. */
enum TimedOperation {
  ACCESS("Random list", "ns"),
  SCAN("Scan", "ns a link"),
  ENCODE("Encode", "ns a link"),
  LINK("Link test", "ns");

  /** The operations that {@code bench codec} times. */
  static final List<TimedOperation> OF_CODECS = List.of(ACCESS, SCAN, ENCODE);

  private final String title;
  private final String unit;

  TimedOperation(String title, String unit) {
    this.title = title;
    this.unit = unit;
  }

  /** Whether one call handles every link of the graph. */
  boolean coversTheGraph() {
    return this == SCAN || this == ENCODE;
  }

  String heading() {
    return title + ", " + unit;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
