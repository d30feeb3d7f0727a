package dev.linkmill.pipeline.stream;

import java.util.concurrent.CompletableFuture;

/** Tells Flink that a source reader has something to do. Any thread may signal. */
public final class ReaderAvailability {
  private volatile CompletableFuture<Void> signalled = new CompletableFuture<>();

  public CompletableFuture<Void> future() {
    return signalled;
  }

  public void signal() {
    signalled.complete(null);
  }

  /**
   * Clears the signal. Only the task's thread may call this, and it must look for work afterwards,
   * not before, or a signal could be lost.
   */
  public void reset() {
    if (signalled.isDone()) {
      signalled = new CompletableFuture<>();
    }
  }
}
