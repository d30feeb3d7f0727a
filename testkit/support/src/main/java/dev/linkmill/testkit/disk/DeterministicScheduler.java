package dev.linkmill.testkit.disk;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks one at a time, and changes between them only where they pause, by seed. Its time is
 * counted in pauses.
 */
public final class DeterministicScheduler {
  private static final long LONGEST_RUN_STEPS = 1_000_000;
  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          body -> {
            Thread thread = new Thread(body, "simulated-process");
            thread.setDaemon(true);
            return thread;
          });

  private static final class Task {
    final Semaphore turn = new Semaphore(0);
    long wakesAt;
  }

  private final Random random;
  private final int stepsPerTurn;
  private final List<Task> tasks = new ArrayList<>();
  private final Task caller = new Task();
  private Task current = caller;
  private long step;
  private @Nullable Throwable failure;

  /**
   * A task goes on for {@code stepsPerTurn} short pauses on average, and may lose its turn at any.
   */
  public DeterministicScheduler(Random random, int stepsPerTurn) {
    this.random = random;
    this.stepsPerTurn = stepsPerTurn;
  }

  public void spawn(Runnable body) {
    Task task = new Task();
    tasks.add(task);
    THREADS.execute(
        () -> {
          task.turn.acquireUninterruptibly();
          try {
            if (failure == null) {
              body.run();
            }
          } catch (RuntimeException | Error thrown) {
            failure = requireNonNullElse(failure, thrown);
          }
          tasks.remove(task);
          current = tasks.isEmpty() ? caller : choose();
          current.turn.release();
        });
  }

  /** Returns when all tasks have ended. The first to fail ends the others. */
  public void run() {
    switchTo(choose());
    if (failure != null) {
      throw new AssertionError("a task failed at step " + step, failure);
    }
  }

  /** Lets other tasks run for at least so many steps, if they have that many to take. */
  public void pause(int steps) {
    current.wakesAt = ++step + steps;
    if (failure == null && (steps > 0 || random.nextInt(stepsPerTurn) == 0)) {
      switchTo(choose());
    }
    if (failure != null || step > LONGEST_RUN_STEPS) {
      throw new AssertionError("the run does not end");
    }
  }

  private Task choose() {
    long earliest = tasks.stream().mapToLong(task -> task.wakesAt).min().orElseThrow();
    step = Math.max(step, earliest);
    List<Task> awake = tasks.stream().filter(task -> task.wakesAt <= step).toList();
    return awake.get(random.nextInt(awake.size()));
  }

  private void switchTo(Task next) {
    Task own = current;
    current = next;
    next.turn.release();
    own.turn.acquireUninterruptibly();
  }
}
