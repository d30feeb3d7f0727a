package dev.linkmill.pipeline.run;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Waits for a job on an embedded Flink to end, or stops the job at a signal. */
final class LocalJob implements AutoCloseable {
  static final Duration POLL = Duration.ofMillis(500);

  private static final Logger LOG = LoggerFactory.getLogger(LocalJob.class);

  private final JobClient job;
  private final CompletableFuture<JobExecutionResult> result;
  private final Consumer<Map<String, Object>> observer;

  LocalJob(JobClient job, Consumer<Map<String, Object>> observer) {
    this.job = job;
    this.observer = observer;
    result = job.getJobExecutionResult();
  }

  /** Returns true once the job has ended, or false as soon as something else happens first. */
  boolean endsBefore(CompletableFuture<?> event) throws InterruptedException, ExecutionException {
    CompletableFuture<?> either = CompletableFuture.anyOf(result, event);
    while (!result.isDone()) {
      try {
        either.get(POLL.toMillis(), TimeUnit.MILLISECONDS);
        if (!result.isDone()) {
          return false;
        }
      } catch (TimeoutException running) {
        accumulators().ifPresent(observer);
      }
    }
    result.get();
    return true;
  }

  /**
   * Ends the job's input where it is, and waits until all that was read is committed. Flink offers
   * that only along with a savepoint, which nothing reads.
   */
  void drain(Path savepoints) throws InterruptedException, ExecutionException {
    // Flink refuses while a task is starting or ending.
    while (!endsBefore(tryToDrain(savepoints))) {
      Thread.sleep(POLL.toMillis());
    }
  }

  /** Cancels the job if it still runs, so that it never outlives its scratch folder. */
  @Override
  public void close() {
    if (!result.isDone()) {
      job.cancel().thenCompose(asked -> result).exceptionally(cancelled -> null).join();
    }
  }

  private CompletableFuture<?> tryToDrain(Path savepoints) {
    return CompletableFuture.completedFuture(savepoints.toUri().toString())
        .thenCompose(
            folder -> job.stopWithSavepoint(/* drain */ true, folder, SavepointFormatType.NATIVE))
        .<Object>thenCompose(savepoint -> result.thenApply(ended -> ended))
        .exceptionally(
            refusal -> {
              LOG.info("Cannot stop the job yet: {}", refusal.toString());
              return refusal;
            });
  }

  private Optional<Map<String, Object>> accumulators() throws InterruptedException {
    try {
      return Optional.of(job.getAccumulators().get(POLL.toMillis(), TimeUnit.MILLISECONDS));
    } catch (ExecutionException | TimeoutException | IllegalStateException startingOrEnding) {
      return Optional.empty();
    }
  }
}
