package dev.linkmill.soak;

import dev.linkmill.LinkmillException;
import java.time.Duration;
import java.time.Instant;

/** Waits for a cluster to reach some state, and fails the soak run if it does not do so in time. */
final class Polling {
  private static final Duration INTERVAL = Duration.ofMillis(100);

  /** A condition whose check may block, as a request to the cluster does. */
  interface Condition {
    boolean holds() throws InterruptedException;
  }

  private Polling() {}

  static void until(Condition condition, Duration limit, String failure)
      throws InterruptedException {
    Instant end = Instant.now().plus(limit);
    while (!condition.holds()) {
      if (Instant.now().isAfter(end)) {
        throw new LinkmillException(failure);
      }
      Thread.sleep(INTERVAL.toMillis());
    }
  }
}
