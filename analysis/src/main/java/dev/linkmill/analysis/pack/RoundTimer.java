package dev.linkmill.analysis.pack;

import java.io.IOException;

/**
 * Times a repeated operation on the calling thread, for {@code pack --compare} and for the
 * benchmarks. It reports the fastest of several rounds, because warming up and other work on the
 * machine can only add time.
 */
public final class RoundTimer {
  /** A batch of calls is at most this fraction of the calls before it, so a round ends in time. */
  private static final int BATCH_DIVISOR = 8;

  /** The code to time. */
  public interface Operation {
    /** Returns a value that depends on all of its work, so that the compiler can drop none. */
    long run() throws IOException;
  }

  private final Operation operation;

  @SuppressWarnings("UnusedVariable") // Writing it keeps the operation's results alive.
  private volatile long checksum;

  public RoundTimer(Operation operation) {
    this.operation = operation;
  }

  /**
   * Runs rounds until {@code spanNanos} have passed, and at least one.
   *
   * @return the nanoseconds of a call in the fastest round
   */
  public double fastestRound(long roundNanos, long spanNanos) throws IOException {
    double fastest = Double.MAX_VALUE;
    long start = System.nanoTime();
    do {
      fastest = Math.min(fastest, round(roundNanos));
    } while (System.nanoTime() - start < spanNanos);
    return fastest;
  }

  /**
   * Calls the operation until {@code roundNanos} have passed, and at least once. A call may take
   * nanoseconds or seconds, so the clock is read after batches of growing size.
   *
   * @return the mean nanoseconds of a call
   */
  public double round(long roundNanos) throws IOException {
    long start = System.nanoTime();
    long calls = 0;
    long sum = 0;
    long elapsed;
    do {
      for (long batch = calls / BATCH_DIVISOR + 1; batch > 0; batch--, calls++) {
        sum += operation.run();
      }
      elapsed = System.nanoTime() - start;
    } while (elapsed < roundNanos);
    checksum = sum;
    return (double) elapsed / calls;
  }
}
