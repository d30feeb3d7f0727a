package dev.linkmill.pipeline.metrics;

/**
 * Knows whether any input waits for a snapshot, and for how long none has come. Unlike a snapshot's
 * age, that is zero on an idle topic, and a compactor's commit does not hide a stalled ingest.
 */
final class SnapshotWait {
  private long unsealed;
  private long lag;
  private long sinceNanos;

  synchronized void setUnsealed(long records, long nowNanos) {
    startIfIdle(nowNanos);
    unsealed = records;
  }

  synchronized void setLag(long records, long nowNanos) {
    startIfIdle(nowNanos);
    lag = records;
  }

  synchronized void sealed(long nowNanos) {
    sinceNanos = nowNanos;
  }

  synchronized long unsealed() {
    return unsealed;
  }

  synchronized long lag() {
    return lag;
  }

  synchronized double seconds(long nowNanos) {
    return isIdle() ? 0 : (nowNanos - sinceNanos) / 1e9;
  }

  private void startIfIdle(long nowNanos) {
    if (isIdle()) {
      sinceNanos = nowNanos;
    }
  }

  private boolean isIdle() {
    return unsealed == 0 && lag == 0;
  }
}
