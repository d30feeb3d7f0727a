package dev.linkmill.testkit.disk;

/** Unwinds a simulated process that has died. None of its later calls reaches the disk. */
public final class ProcessKilledError extends Error {
  private static final long serialVersionUID = 1;

  ProcessKilledError() {
    super("the process was killed", null, false, false);
  }
}
