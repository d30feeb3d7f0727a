package dev.linkmill.pipeline.source;

/**
 * Decides, at each checkpoint, whether a reader waits for the compactor. A wait is broken by short
 * spells of reading, so that an ingest whose compactor is away or failing is slow, but not stuck.
 */
final class CompactionThrottle {
  private static final long LONGEST_WAIT_MILLIS = 60_000;
  private static final long SPELL_MILLIS = 6_000;

  private boolean waiting;
  private long waitEnds;
  private long spellEnds;
  private long lastUpdate;

  boolean isWaiting() {
    return waiting;
  }

  /** Returns how long the reader has waited since the last call. */
  long update(boolean behind, long nowMillis) {
    long waited = waiting ? nowMillis - lastUpdate : 0;
    lastUpdate = nowMillis;
    if (!behind) {
      waiting = false;
    } else if (waiting && nowMillis >= waitEnds) {
      waiting = false;
      spellEnds = nowMillis + SPELL_MILLIS;
    } else if (!waiting && nowMillis >= spellEnds) {
      waiting = true;
      waitEnds = nowMillis + LONGEST_WAIT_MILLIS;
    }
    return waited;
  }
}
