package dev.linkmill.soak;

import dev.linkmill.LinkmillException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;

/** An application on two TaskManagers, with the ways to break it. It recovers quickly. */
final class FaultyCluster implements AutoCloseable {
  private static final int TASK_MANAGERS = 2;
  private static final int SLOTS = 2;
  private static final Duration REGISTRATION_TIME = Duration.ofMinutes(2);
  private static final Map<String, String> SETTINGS =
      Map.of(
          "jobmanager.memory.process.size", "1g",
          "taskmanager.memory.process.size", "1536m",
          "taskmanager.memory.managed.size", "128m",
          "heartbeat.interval", "1 s",
          "heartbeat.timeout", "8 s",
          "restart-strategy.type", "fixed-delay",
          "restart-strategy.fixed-delay.attempts", "1000",
          "restart-strategy.fixed-delay.delay", "500 ms",
          "execution.shutdown-on-application-finish", "false",
          "execution.checkpointing.externalized-checkpoint-retention", "RETAIN_ON_CANCELLATION");

  private final Path folder;
  private final List<String> command;
  private final FlinkCluster cluster;
  private Optional<String> restoredFrom = Optional.empty();

  /** Starts all processes, with linkmill's {@code command} as the application. */
  FaultyCluster(Path folder, List<String> command, int parallelism) throws IOException {
    this.folder = folder;
    this.command = command;
    Map<String, String> settings = new HashMap<>(SETTINGS);
    settings.put("taskmanager.numberOfTaskSlots", Integer.toString(SLOTS));
    settings.put("execution.checkpointing.dir", folder.resolve("checkpoints").toUri().toString());
    settings.put(
        "execution.checkpointing.savepoint-dir", folder.resolve("savepoints").toUri().toString());
    cluster = new FlinkCluster(FlinkHome.install(folder), folder, settings, Map.of());
    startJobManager(parallelism);
    for (int index = 0; index < TASK_MANAGERS; index++) {
      cluster.startTaskManager(index);
    }
  }

  /** Kills a TaskManager that runs tasks, and starts another in its place. */
  void killTaskManager(Random random) throws IOException, InterruptedException {
    List<Integer> busy =
        cluster
            .rest()
            .get("/taskmanagers")
            .path("taskmanagers")
            .valueStream()
            .filter(manager -> manager.path("freeSlots").asInt() < SLOTS)
            .map(manager -> Integer.parseInt(manager.path("id").asText().substring(0, 1)))
            .sorted()
            .toList();
    cluster.startTaskManager(busy.isEmpty() ? 0 : busy.get(random.nextInt(busy.size())));
  }

  /** Kills the JobManager and starts another, from the last checkpoint or with no state at all. */
  void killJobManager(boolean keepState, int parallelism) throws IOException, InterruptedException {
    awaitTaskManagers();
    cluster.killJobManager();
    restoredFrom = keepState ? lastCheckpoint().or(() -> restoredFrom) : Optional.empty();
    startJobManager(parallelism);
  }

  /** Stops the job with a savepoint, and starts it from there. */
  void rescale(int parallelism) throws IOException, InterruptedException {
    awaitTaskManagers();
    do {
      restoredFrom = cluster.rest().stopWithSavepoint();
      requireRunnable();
    } while (restoredFrom.isEmpty());
    startJobManager(parallelism);
  }

  /** Fails if the job has ended for good. */
  void requireRunnable() throws InterruptedException {
    if (cluster.hasFailed()) {
      throw new LinkmillException("the job has failed; see " + cluster.jobManagerLog());
    }
  }

  @Override
  public void close() {
    cluster.close();
  }

  /**
   * Waits until all TaskManagers have registered. With no high availability, a TaskManager whose
   * JobManager ends while it registers keeps trying that one, and never finds the next.
   */
  private void awaitTaskManagers() throws InterruptedException {
    Polling.until(
        cluster::isComplete,
        REGISTRATION_TIME,
        "a TaskManager does not register; the logs are in " + folder);
  }

  private void startJobManager(int parallelism) throws IOException {
    Files.writeString(folder.resolve("started"), Instant.now().toString());
    cluster.startApplication(command, parallelism, restoredFrom);
  }

  /**
   * The newest whole checkpoint that the last JobManager made, as high availability would find it.
   */
  private Optional<String> lastCheckpoint() throws IOException {
    long started = folder.resolve("started").toFile().lastModified();
    try (Stream<Path> files =
        Files.find(
            Files.createDirectories(folder.resolve("checkpoints")),
            3,
            (file, attributes) ->
                file.endsWith("_metadata") && attributes.lastModifiedTime().toMillis() > started)) {
      return files
          .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
          .map(Path::getParent)
          .map(checkpoint -> checkpoint.toUri().toString());
    } catch (UncheckedIOException deletedMeanwhile) {
      return lastCheckpoint();
    }
  }
}
