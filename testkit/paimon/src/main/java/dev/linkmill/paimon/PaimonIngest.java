package dev.linkmill.paimon;

import dev.linkmill.testkit.peer.PeerTask;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.table.api.TableEnvironment;

/**
 * Copies a topic of page events into a Paimon table with Flink SQL. The settings follow the page
 * "Write Performance" of Paimon's documentation.
 */
final class PaimonIngest {
  static final String DATABASE = "default";
  static final String TABLE = "pages";

  private static final String COLUMNS = "src STRING, links ARRAY<STRING>, `time` BIGINT";

  private PaimonIngest() {}

  static String warehouse(PeerTask task) {
    return task.folder().resolve("warehouse").toUri().toString();
  }

  /** Returns once the topic's present end is committed. */
  static void run(PeerTask task) throws ExecutionException, InterruptedException {
    TableEnvironment flink = TableEnvironment.create(Configuration.fromMap(flinkSettings(task)));
    String table = "lake.`" + DATABASE + "`." + TABLE;
    flink.executeSql(
        "CREATE CATALOG lake" + with(Map.of("type", "paimon", "warehouse", warehouse(task))));
    flink.executeSql(
        "CREATE TABLE %s (%s, PRIMARY KEY (src) NOT ENFORCED)".formatted(table, COLUMNS)
            + with(tableOptions(task)));
    flink.executeSql("CREATE TEMPORARY TABLE events (" + COLUMNS + ")" + with(sourceOptions(task)));
    flink.executeSql("INSERT INTO " + table + " SELECT * FROM events").await();
  }

  private static Map<String, String> flinkSettings(PeerTask task) {
    Map<String, String> settings = new HashMap<>();
    Stream.of(
            "rest.address",
            "rest.bind-address",
            "jobmanager.rpc.address",
            "jobmanager.bind-host",
            "taskmanager.host",
            "taskmanager.bind-host")
        .forEach(address -> settings.put(address, "127.0.0.1"));
    settings.put("rest.bind-port", "0");
    settings.put("web.submit.enable", "false");
    settings.put("web.tmpdir", task.folder().resolve("web").toString());
    settings.put("io.tmp.dirs", task.folder().resolve("flink").toString());
    settings.put("restart-strategy.type", "none");
    settings.put("heartbeat.timeout", "1 d");
    settings.put("pekko.ask.timeout", "5 min");
    settings.put("parallelism.default", Integer.toString(task.parallelism()));
    settings.put("pipeline.object-reuse", "true");
    settings.put("execution.checkpointing.interval", task.commitEvery().toMillis() + " ms");
    settings.put("execution.checkpointing.max-concurrent-checkpoints", "3");
    settings.put(
        "execution.checkpointing.dir", task.folder().resolve("checkpoints").toUri().toString());
    settings.put("table.exec.sink.upsert-materialize", "NONE");
    return settings;
  }

  private static Map<String, String> tableOptions(PeerTask task) {
    long bufferBytes = Runtime.getRuntime().maxMemory() / 3 / task.parallelism();
    return Map.of(
        "bucket",
        Integer.toString(task.parallelism()),
        // The writers' buffers share a third of the heap.
        "write-buffer-size",
        (bufferBytes >> 20) + " mb",
        "write-buffer-spillable",
        "true",
        // With these two, compaction runs beside the writers and never stalls them.
        "num-sorted-run.stop-trigger",
        Integer.toString(Integer.MAX_VALUE),
        "sort-spill-threshold",
        "10");
  }

  private static Map<String, String> sourceOptions(PeerTask task) {
    Map<String, String> options = new HashMap<>();
    options.put("connector", "kafka");
    options.put("topic", task.topic());
    options.put("format", "json");
    options.put("scan.startup.mode", "earliest-offset");
    options.put("scan.bounded.mode", "latest-offset");
    task.consumerSettings().forEach((key, value) -> options.put("properties." + key, value));
    return options;
  }

  private static String with(Map<String, String> options) {
    return options.entrySet().stream()
        .map(option -> "'" + option.getKey() + "' = '" + option.getValue().replace("'", "''") + "'")
        .collect(Collectors.joining(", ", " WITH (", ")"));
  }
}
