package dev.linkmill.pipeline.compact;

import dev.linkmill.pipeline.compact.CompactionSource.Nothing;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.operators.coordination.ComponentClosingUtils;
import org.apache.flink.util.concurrent.ExecutorThreadFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Hands the scheduler's tasks to idle workers. The scheduler reads and writes the store, so it runs
 * off the coordinator's thread, which checkpoints need.
 */
final class CompactionCoordinator implements SplitEnumerator<Nothing, Nothing> {
  private static final Logger LOG = LoggerFactory.getLogger(CompactionCoordinator.class);
  private static final long POLL_MILLIS = 250;
  private static final Duration CLOSING_TIME = Duration.ofSeconds(10);

  private final SplitEnumeratorContext<Nothing> context;
  private final CompactionSettings settings;
  private final CompactionScheduler scheduler;
  private final ExecutorService maintenanceThread =
      Executors.newSingleThreadExecutor(new ExecutorThreadFactory("linkmill-upkeep"));
  private final Deque<TaskAssignment> queue = new ArrayDeque<>();
  private final Map<Integer, TaskAssignment> assigned = new HashMap<>();
  private final List<TaskOutcome> outcomes = new ArrayList<>();
  private boolean stepping;
  private boolean finished;

  CompactionCoordinator(SplitEnumeratorContext<Nothing> context, CompactionSettings settings) {
    this.context = context;
    this.settings = settings;
    scheduler = new CompactionScheduler(settings, maintenanceThread);
  }

  @Override
  public void start() {
    context.callAsync(Nothing::new, (tick, failure) -> poll(), POLL_MILLIS, POLL_MILLIS);
  }

  @Override
  public void addReader(int worker) {
    if (finished) {
      context.signalNoMoreSplits(worker);
    }
  }

  @Override
  public void handleSourceEvent(int worker, SourceEvent event) {
    TaskOutcome outcome = (TaskOutcome) event;
    TaskAssignment assignment = assigned.get(worker);
    if (assignment != null && assignment.id() == outcome.id()) {
      assigned.remove(worker);
      outcomes.add(outcome);
      step();
    }
  }

  /** Flink calls this when a worker has failed, whether or not it had splits. */
  @Override
  public void addSplitsBack(List<Nothing> splits, int worker) {
    TaskAssignment lost = assigned.remove(worker);
    if (lost != null) {
      queue.addFirst(lost);
    }
  }

  @Override
  public void handleSplitRequest(int worker, @Nullable String host) {}

  @Override
  public Nothing snapshotState(long checkpoint) {
    return new Nothing();
  }

  @Override
  public void close() {
    ComponentClosingUtils.shutdownExecutorForcefully(maintenanceThread, CLOSING_TIME);
  }

  private void poll() {
    if (!outcomes.isEmpty()
        || !queue.isEmpty()
        || scheduler.wantsPoll(System.currentTimeMillis())) {
      step();
    }
  }

  private void step() {
    if (stepping || finished) {
      return;
    }
    stepping = true;
    List<TaskOutcome> taken = List.copyOf(outcomes);
    outcomes.clear();
    int idle = context.registeredReaders().size() - assigned.size() - queue.size();
    context.callAsync(
        () -> scheduler.step(taken, idle, System.currentTimeMillis()), this::afterStep);
  }

  private void afterStep(CompactionScheduler.Step step, @Nullable Throwable failure) {
    stepping = false;
    if (failure != null && settings.ingest() == null) {
      throw new SuppressRestartsException(failure);
    } else if (failure != null) {
      LOG.warn("The compactor cannot read the store", failure);
      return;
    }
    queue.addAll(step.assignments());
    finished = step.finished();
    for (int worker : context.registeredReaders().keySet()) {
      if (finished) {
        context.signalNoMoreSplits(worker);
      } else if (!queue.isEmpty() && !assigned.containsKey(worker)) {
        TaskAssignment assignment = queue.removeFirst();
        assigned.put(worker, assignment);
        context.sendEventToSourceReader(worker, assignment);
      }
    }
  }
}
