package dev.linkmill.codec.pages;

import java.util.Arrays;

/**
 * The times, in ticks, of a block's latest runs that have a time. Times from before the block's
 * first such run count as 0.
 */
final class RecentTimes {
  private final long[] ring = new long[PageLayout.RECENT_MASK + 1];
  private int latest;

  void clear() {
    Arrays.fill(ring, 0);
  }

  void add(long ticks) {
    ring[++latest & PageLayout.RECENT_MASK] = ticks;
  }

  /** Age 0 is the latest. */
  long get(int age) {
    return ring[(latest - age) & PageLayout.RECENT_MASK];
  }
}
