package dev.linkmill.pipeline.run;

import static java.util.Objects.requireNonNullElse;

import dev.linkmill.LinkmillException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.flink.client.deployment.application.executors.EmbeddedExecutor;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.streaming.api.environment.LocalStreamEnvironment;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * Runs one job: on the cluster that this program was submitted to, or else on a Flink of its own.
 */
public final class FlinkRunner implements AutoCloseable {
  private final StreamExecutionEnvironment environment;
  private final @Nullable ScratchFolder scratch;
  private final Consumer<String> notes;
  private final List<String> addresses;
  private boolean stopping;

  public FlinkRunner(@Nullable Integer parallelism) {
    this(parallelism, LocalPorts.NONE, OperatorNotices::tell);
  }

  /**
   * @param parallelism null for the cluster's own, or for what this machine can carry
   * @param notes receives the messages to show to the user
   */
  public FlinkRunner(@Nullable Integer parallelism, LocalPorts ports, Consumer<String> notes) {
    this.notes = notes;
    StreamExecutionEnvironment given = StreamExecutionEnvironment.getExecutionEnvironment();
    if (given instanceof LocalStreamEnvironment) {
      Configuration settings =
          LocalSettings.of(requireNonNullElse(parallelism, LocalSettings.parallelism()));
      addresses = ports.configure(settings);
      scratch = new ScratchFolder();
      LocalSettings.keepFilesIn(scratch, settings);
      environment = StreamExecutionEnvironment.getExecutionEnvironment(settings);
    } else if (ports.equals(LocalPorts.NONE)) {
      addresses = List.of();
      scratch = null;
      environment = parallelism == null ? given : given.setParallelism(parallelism);
    } else {
      throw new LinkmillException(
          "--web-ui-port and --metrics-port are for local runs. A cluster has its own web UI, and"
              + " its own metrics.reporter settings");
    }
  }

  public boolean isEmbedded() {
    return scratch != null;
  }

  /** Whether a stop signal has arrived. This is meant for the observer of {@link #run}. */
  public boolean isStopping() {
    return stopping;
  }

  /**
   * Gives a local job one key group for each subtask, since it is never rescaled. A job on a
   * cluster keeps the cluster's setting.
   */
  public void useFewestKeyGroups() {
    if (isEmbedded()) {
      environment.setMaxParallelism(environment.getParallelism());
    }
  }

  public StreamExecutionEnvironment environment() {
    return environment;
  }

  /**
   * Runs the job that was added to the environment.
   *
   * @param observer is shown the job's accumulators now and then
   * @return true once the job has ended, and false if it was left to a cluster
   * @throws StoppedException after Ctrl-C or SIGTERM. A job with checkpoints has then committed all
   *     that it read, and any other was cancelled.
   */
  public boolean run(String name, Consumer<Map<String, Object>> observer) throws Exception {
    if (scratch == null) {
      return submit(name);
    }
    boolean drains = environment.getCheckpointConfig().isCheckpointingEnabled();
    try (StopSignals signals = new StopSignals();
        LocalJob job = new LocalJob(environment.executeAsync(name), observer)) {
      addresses.forEach(notes);
      if (job.endsBefore(signals.received())) {
        return true;
      }
      stopping = true;
      notes.accept(
          (drains ? "Stopping, once all that was read is sealed" : "Stopping")
              + ". A second signal ends at once");
      if (drains) {
        job.drain(scratch.resolve("savepoints"));
      }
    }
    throw new StoppedException();
  }

  /**
   * Submits the job to a cluster, and waits for its end only if {@code flink run} is attached. In
   * application mode the cluster itself watches over the job.
   */
  private boolean submit(String name) throws Exception {
    ReadableConfig given = environment.getConfiguration();
    if (given.get(DeploymentOptions.ATTACHED)
        && !EmbeddedExecutor.NAME.equals(given.get(DeploymentOptions.TARGET))) {
      environment.execute(name);
      return true;
    }
    environment.executeAsync(name);
    return false;
  }

  @Override
  public void close() {
    if (scratch != null) {
      scratch.close();
    }
  }
}
