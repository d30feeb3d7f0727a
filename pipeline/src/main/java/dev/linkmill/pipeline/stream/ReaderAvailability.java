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

  /** For the task's thread, which must look for work after this and not before. */
  public void reset() {
    if (signalled.isDone()) {
      signalled = new CompletableFuture<>();
    }
  }
}
