package dev.linkmill.pipeline.compact;

import static java.util.Objects.requireNonNull;

import dev.linkmill.LinkmillException;
import dev.linkmill.pipeline.run.FailureMessages;
import dev.linkmill.pipeline.run.OperatorNotices;
import dev.linkmill.store.compaction.Compaction;
import dev.linkmill.store.compaction.CompactionTask;
import dev.linkmill.store.manifest.InputFolding;
import dev.linkmill.store.manifest.Manifest;
import dev.linkmill.store.manifest.ManifestLog;
import dev.linkmill.store.segment.SegmentEntry;
import dev.linkmill.store.storage.location.StorageLocation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Plans compactions, deals out their tasks, and commits the outputs. Losing its state is safe,
 * because it plans again from the manifest.
 */
final class CompactionScheduler {
  private static final Logger LOG = LoggerFactory.getLogger(CompactionScheduler.class);
  private static final long FIRST_PAUSE_MILLIS = 1_000;
  private static final long LONGEST_PAUSE_MILLIS = 300_000;

  /**
   * The pause between polls is the time for which the store has not changed, divided by this
   * number. On S3 each poll costs money, so a quiet store is polled less often.
   */
  private static final int POLLS_PER_QUIET_TIME = 8;

  private static final long LONGEST_POLL_MILLIS = 5_000;

  /** New tasks, and whether there will never be more. */
  record Step(List<TaskAssignment> assignments, boolean finished) {}

  private static final class RunningCompaction {
    final Compaction compaction;
    final long memoryBytes;
    final Deque<CompactionTask> waiting;
    final List<SegmentEntry> outputs = new ArrayList<>();
    int assigned;
    boolean failed;

    RunningCompaction(Compaction compaction, List<CompactionTask> tasks) {
      this.compaction = compaction;
      memoryBytes = compaction.inputs().stream().mapToLong(SegmentEntry::memoryBytes).sum();
      waiting = new ArrayDeque<>(tasks);
    }
  }

  private final CompactionSettings settings;
  private final ManifestLog log;
  private final List<RunningCompaction> running = new ArrayList<>();
  private final Map<Long, RunningCompaction> runningByTask = new HashMap<>();
  private final @Nullable StoreMaintenance maintenance;
  private long nextId;
  private long pauseMillis = FIRST_PAUSE_MILLIS;
  private long pausedUntil;
  private long lastSnapshot = -1;
  private long quietSince;
  private volatile long nextPoll;

  CompactionScheduler(CompactionSettings settings, Executor maintenanceThread) {
    this.settings = settings;
    log = new ManifestLog(StorageLocation.open(settings.store()));
    maintenance =
        settings.ingest() == null
            ? null
            : new StoreMaintenance(log, settings.ingest().retention(), maintenanceThread);
  }

  /** Whether a step with no outcomes is worth its requests. Any thread may call this. */
  boolean wantsPoll(long now) {
    return now >= nextPoll;
  }

  /** Takes in outcomes, and then finds a task for each idle worker, as far as any is due. */
  Step step(List<TaskOutcome> outcomes, int idleWorkers, long now) {
    outcomes.forEach(outcome -> attempt(() -> takeIn(outcome), now));
    // This time of the next poll applies if reading the store fails below.
    nextPoll = now + LONGEST_POLL_MILLIS;
    Manifest manifest = log.latest();
    quietSince = manifest.snapshot() == lastSnapshot ? quietSince : now;
    lastSnapshot = manifest.snapshot();
    nextPoll = now + Math.min(LONGEST_POLL_MILLIS, (now - quietSince) / POLLS_PER_QUIET_TIME);
    List<TaskAssignment> assignments = new ArrayList<>();
    if (now >= pausedUntil) {
      attempt(() -> assign(manifest, idleWorkers, now, assignments), now);
      attempt(() -> InputFolding.run(log, manifest), now);
    }
    boolean finished = settings.mayEndAt(manifest) && idleWorkers > 0 && running.isEmpty();
    if (maintenance != null) {
      maintenance.startIfDue(now);
      if (finished) {
        maintenance.awaitTurn();
      }
    }
    return new Step(assignments, finished);
  }

  private void takeIn(TaskOutcome outcome) {
    RunningCompaction work = requireNonNull(runningByTask.remove(outcome.id()));
    work.assigned--;
    if (outcome.failure() != null) {
      work.failed = true;
      work.waiting.clear();
    } else if (outcome.output() != null) {
      work.outputs.add(outcome.output());
    }
    if (work.assigned == 0 && work.waiting.isEmpty()) {
      running.remove(work);
      if (!work.failed) {
        commit(work);
      }
    }
    if (outcome.failure() != null) {
      throw new LinkmillException(outcome.failure());
    }
  }

  private void commit(RunningCompaction work) {
    Optional<Manifest> committed = log.commit(work.compaction.replaceWith(work.outputs));
    LOG.info(
        "{} segments became {} {} ones: {}",
        work.compaction.inputs().size(),
        work.outputs.size(),
        work.compaction.level(),
        committed
            .map(manifest -> "snapshot " + manifest.snapshot())
            .orElse("another compactor was first"));
    pauseMillis = FIRST_PAUSE_MILLIS;
  }

  /**
   * Finds tasks for idle workers. The smallest compaction goes first, so that new seals are merged
   * while a long one runs.
   */
  private void assign(Manifest manifest, int wanted, long now, List<TaskAssignment> assignments) {
    while (assignments.size() < wanted) {
      List<Compaction> busy = running.stream().map(work -> work.compaction).toList();
      settings
          .policy()
          .next(manifest, busy, now)
          .map(
              next ->
                  new RunningCompaction(
                      next, next.tasks(log.storage(), settings.segmentMemoryBytes())))
          .ifPresent(running::add);
      Optional<RunningCompaction> smallest =
          running.stream()
              .filter(work -> !work.waiting.isEmpty())
              .min(Comparator.comparingLong(work -> work.memoryBytes));
      if (smallest.isEmpty()) {
        return;
      }
      RunningCompaction work = smallest.get();
      work.assigned++;
      runningByTask.put(nextId, work);
      assignments.add(new TaskAssignment(nextId++, work.waiting.removeFirst()));
    }
  }

  private void attempt(Runnable action, long now) {
    try {
      action.run();
    } catch (RuntimeException failure) {
      if (settings.ingest() == null) {
        throw failure;
      }
      LOG.warn("A compaction failed", failure);
      OperatorNotices.tell(
          "A compaction failed, and changed nothing: " + FailureMessages.describe(failure));
      pausedUntil = now + pauseMillis;
      pauseMillis = Math.min(LONGEST_PAUSE_MILLIS, pauseMillis * 2);
    }
  }
}
