package dev.linkmill.pipeline.metrics;

import org.apache.flink.metrics.MetricGroup;

/**
 * Times seals, from the barrier that they fall on to their commit. Only the committer's thread may
 * call its methods.
 */
public final class SealTimer {
  private long startNanos;
  private long awaitedCheckpoint = Long.MAX_VALUE;
  private volatile double seconds = Double.NaN;

  public SealTimer(MetricGroup operator) {
    MetricGroups.groupOf(operator).gauge("sealSeconds", () -> seconds);
  }

  /** A seal that is asked for again, because its checkpoint failed, keeps its first start. */
  public void sealBegan(long checkpoint) {
    if (awaitedCheckpoint == Long.MAX_VALUE) {
      startNanos = System.nanoTime();
      awaitedCheckpoint = checkpoint;
    }
  }

  public void committed(long checkpoint) {
    if (checkpoint >= awaitedCheckpoint) {
      seconds = MetricGroups.secondsSince(startNanos);
      awaitedCheckpoint = Long.MAX_VALUE;
    }
  }
}
