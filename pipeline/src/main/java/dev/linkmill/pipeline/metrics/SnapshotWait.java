package dev.linkmill.pipeline.metrics;

/**
 * Tracks whether any input is waiting for a snapshot, and how long it has waited. Unlike the age of
 * the newest snapshot, this time is zero on an idle topic, and a compactor's commit does not reset
 * it and so hide a stalled ingest.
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
