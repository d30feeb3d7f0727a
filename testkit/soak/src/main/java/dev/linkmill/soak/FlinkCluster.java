package dev.linkmill.soak;

import dev.linkmill.demo.broker.LoopbackPorts;
import dev.linkmill.testkit.JavaProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ConfigurationUtils;
import org.apache.flink.runtime.clusterframework.TaskExecutorProcessSpec;
import org.apache.flink.runtime.clusterframework.TaskExecutorProcessUtils;
import org.apache.flink.runtime.jobmanager.JobManagerProcessUtils;
import org.apache.flink.runtime.util.config.memory.ProcessMemoryUtils;

/**
 * A JobManager and TaskManagers, as processes that listen on 127.0.0.1. Starting one kills the
 * process whose place it takes.
 */
final class FlinkCluster implements AutoCloseable {
  private static final String JOB_MANAGER = "jobmanager";
  private static final List<String> ADDRESSES =
      List.of(
          "jobmanager.rpc.address",
          "jobmanager.bind-host",
          "rest.address",
          "rest.bind-address",
          "taskmanager.host",
          "taskmanager.bind-host");

  private final FlinkHome home;
  private final Path folder;
  private final Configuration settings;
  private final Map<String, String> environment;
  private final FlinkRest rest;
  private final Map<String, JavaProcess> processes = new HashMap<>();
  private final Map<Integer, String> taskManagerIds = new HashMap<>();

  /**
   * @param folder takes the configuration and the logs
   * @param given Flink's settings, with the process size of both kinds of manager
   */
  FlinkCluster(
      FlinkHome home, Path folder, Map<String, String> given, Map<String, String> environment)
      throws IOException {
    this.home = home;
    this.folder = Files.createDirectories(folder);
    this.environment = new HashMap<>(environment);
    this.environment.put("FLINK_CONF_DIR", folder.toString());
    List<Integer> ports = LoopbackPorts.free(2);
    rest = new FlinkRest(ports.get(0));
    settings = Configuration.fromMap(given);
    ADDRESSES.forEach(key -> settings.setString(key, "127.0.0.1"));
    settings.setString("rest.port", ports.get(0).toString());
    settings.setString("jobmanager.rpc.port", ports.get(1).toString());
    // A TaskManager may be up before its JobManager.
    settings.setString("cluster.registration.error-delay", "500 ms");
    settings.setString("cluster.registration.max-timeout", "2 s");
    Files.write(
        folder.resolve("config.yaml"),
        ConfigurationUtils.convertConfigToWritableLines(settings, /* flattenYaml= */ true));
  }

  FlinkRest rest() {
    return rest;
  }

  /** Starts a JobManager in application mode, with the job jar's {@code command}. */
  void startApplication(List<String> command, int parallelism, Optional<String> state)
      throws IOException {
    List<String> arguments = new ArrayList<>(List.of("-Dparallelism.default=" + parallelism));
    state.ifPresent(path -> arguments.addAll(List.of("--fromSavepoint", path)));
    arguments.addAll(command);
    startJobManager(
        "org.apache.flink.container.entrypoint.StandaloneApplicationClusterEntryPoint", arguments);
  }

  /** Starts a JobManager that knows nothing of linkmill until a job is submitted. */
  void startSession() throws IOException {
    startJobManager(
        "org.apache.flink.runtime.entrypoint.StandaloneSessionClusterEntrypoint", List.of());
  }

  /** Starts a TaskManager, whose id starts with the index and a hyphen. */
  void startTaskManager(int index) throws IOException {
    TaskExecutorProcessSpec memory = TaskExecutorProcessUtils.processSpecFromConfig(settings);
    List<String> arguments =
        new ArrayList<>(words(TaskExecutorProcessUtils.generateDynamicConfigsStr(memory)));
    String id = index + "-" + UUID.randomUUID();
    taskManagerIds.put(index, id);
    arguments.add("-Dtaskmanager.resource-id=" + id);
    start(
        "taskmanager-" + index,
        ProcessMemoryUtils.generateJvmParametersStr(memory),
        "org.apache.flink.runtime.taskexecutor.TaskManagerRunner",
        arguments);
  }

  /** Does {@code flink run} with the job jar, and returns its exit status. */
  int run(Path log, List<String> command) throws IOException, InterruptedException {
    try (JavaProcess client =
        home.start(
            log,
            environment,
            List.of("-Xmx512m"),
            "org.apache.flink.client.cli.CliFrontend",
            Stream.concat(Stream.of("run", home.jobJar().toString()), command.stream()).toList())) {
      return client.awaitExit();
    }
  }

  /** Whether the JobManager has ended, or its job has failed for good. */
  boolean hasFailed() throws InterruptedException {
    JavaProcess jobManager = processes.get(JOB_MANAGER);
    return jobManager == null || !jobManager.isAlive() || rest.jobStatus().equals("FAILED");
  }

  /** Whether the JobManager knows every TaskManager that runs. */
  boolean isComplete() throws InterruptedException {
    return rest.get("/taskmanagers")
        .path("taskmanagers")
        .findValuesAsText("id")
        .containsAll(taskManagerIds.values());
  }

  Path jobManagerLog() {
    return logOf(JOB_MANAGER);
  }

  void killJobManager() {
    kill(JOB_MANAGER);
  }

  @Override
  public void close() {
    List.copyOf(processes.keySet()).forEach(this::kill);
  }

  private void startJobManager(String mainClass, List<String> arguments) throws IOException {
    String memory =
        JobManagerProcessUtils.generateJvmParametersStr(
            JobManagerProcessUtils.processSpecFromConfig(settings), settings);
    start(JOB_MANAGER, memory, mainClass, arguments);
  }

  private void start(String name, String memory, String mainClass, List<String> arguments)
      throws IOException {
    kill(name);
    List<String> all =
        Stream.concat(Stream.of("--configDir", folder.toString()), arguments.stream()).toList();
    processes.put(name, home.start(logOf(name), environment, words(memory), mainClass, all));
  }

  private void kill(String name) {
    JavaProcess process = processes.remove(name);
    if (process != null) {
      process.close();
    }
  }

  private Path logOf(String name) {
    return folder.resolve(name + ".log");
  }

  private static List<String> words(String line) {
    return List.of(line.split(" "));
  }
}
