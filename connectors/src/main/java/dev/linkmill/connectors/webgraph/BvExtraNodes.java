package dev.linkmill.connectors.webgraph;

import java.io.IOException;

/** The targets that a list does not copy, which are coded as intervals and then as residuals. */
final class BvExtraNodes {
  static final int SHORTEST_INTERVAL = 4;

  /** Ascending targets, which can be gone through again and again. */
  interface Targets {
    /** Passes each maximal run of consecutive targets to {@code runs}. */
    void forEachRun(RunConsumer runs) throws IOException;
  }

  interface RunConsumer {
    void accept(long first, long length) throws IOException;
  }

  private long node;
  private long intervals;
  private long bits;
  private long intervalEnd;
  private long lastResidual;

  /** Returns the bits that some targets take. There must be at least one target. */
  long measure(long source, Targets targets) throws IOException {
    start(source);
    intervals = 0;
    bits = 0;
    targets.forEachRun(
        (first, length) -> {
          if (length >= SHORTEST_INTERVAL) {
            intervals++;
            bits +=
                BvBitOutput.gammaLength(intervalGap(first, length))
                    + BvBitOutput.gammaLength(length - SHORTEST_INTERVAL);
          } else {
            bits +=
                BvBitOutput.zetaLength(residualGap(first, length))
                    + (length - 1) * BvBitOutput.zetaLength(0);
          }
        });
    return bits + BvBitOutput.gammaLength(intervals);
  }

  void write(long source, Targets targets, BvBitOutput output) throws IOException {
    measure(source, targets);
    start(source);
    output.writeGamma(intervals);
    targets.forEachRun(
        (first, length) -> {
          if (length >= SHORTEST_INTERVAL) {
            output.writeGamma(intervalGap(first, length));
            output.writeGamma(length - SHORTEST_INTERVAL);
          }
        });
    targets.forEachRun(
        (first, length) -> {
          if (length < SHORTEST_INTERVAL) {
            output.writeZeta(residualGap(first, length));
            for (long left = length - 1; left > 0; left--) {
              output.writeZeta(0);
            }
          }
        });
  }

  private void start(long source) {
    node = source;
    intervalEnd = -1;
    lastResidual = -1;
  }

  private long intervalGap(long first, long length) {
    long gap = gap(first, intervalEnd);
    intervalEnd = first + length;
    return gap;
  }

  private long residualGap(long first, long length) {
    long gap = gap(first, lastResidual);
    lastResidual = first + length - 1;
    return gap;
  }

  /**
   * Returns the gap before a target. The first interval and the first residual are counted from the
   * node itself, and may lie before it.
   */
  private long gap(long target, long previous) {
    long distance = target - node;
    return previous < 0 ? (distance << 1) ^ (distance >> 63) : target - previous - 1;
  }
}
