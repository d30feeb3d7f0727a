package dev.linkmill.analysis.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Spreads numbered tasks over the cores. */
public final class ParallelTasks {
  /** Works on the numbers from {@code from} up to {@code to - 1}. */
  public interface RangeTask {
    void run(int from, int to);
  }

  private ParallelTasks() {}

  static int count() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** Cuts the numbers below {@code size} into ranges of {@code step}. */
  public static void forEachRange(int size, int step, RangeTask task) {
    forEach(
        (int) ((size + (step - 1L)) / step),
        index -> task.run(index * step, (int) Math.min(size, (index + 1L) * step)));
  }

  /**
   * Runs tasks on all cores. A free core takes the next task, since tasks differ in length. After a
   * failure no task starts, and the failure is rethrown unchanged once the running tasks have
   * ended.
   */
  static void forEach(int taskCount, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    IntStream.range(0, Math.min(count(), taskCount))
        .parallel()
        .forEach(
            core -> {
              try {
                int index;
                while (failure.get() == null && (index = next.getAndIncrement()) < taskCount) {
                  task.accept(index);
                }
              } catch (RuntimeException | Error thrown) {
                failure.compareAndSet(null, thrown);
              }
            });
    if (failure.get() instanceof RuntimeException exception) {
      throw exception;
    } else if (failure.get() instanceof Error error) {
      throw error;
    }
  }

  /** Runs tasks on all cores, and returns their results in the order of the tasks. */
  static <T> List<T> map(int taskCount, IntFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(taskCount, null));
    forEach(taskCount, index -> results.set(index, task.apply(index)));
    return results;
  }
}
