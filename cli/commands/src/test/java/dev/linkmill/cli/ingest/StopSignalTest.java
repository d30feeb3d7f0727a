package dev.linkmill.cli.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.cli.LinkmillCommand;
import dev.linkmill.cli.TestCommandLine;
import dev.linkmill.cli.command.HumanNumbers;
import dev.linkmill.cli.monitoring.Scrape;
import dev.linkmill.demo.crawl.CrawlEvent;
import dev.linkmill.demo.crawl.GraphModel;
import dev.linkmill.store.key.KeyKind;
import dev.linkmill.store.manifest.ManifestLog;
import dev.linkmill.store.storage.location.StorageLocation;
import dev.linkmill.testkit.Eventually;
import dev.linkmill.testkit.JavaProcess;
import dev.linkmill.testkit.RandomEvents;
import dev.linkmill.testkit.broker.TestKafka;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A local run as a process of its own: what it serves, and how it ends at a signal. */
@Timeout(300)
@EnabledOnOs(OS.LINUX)
class StopSignalTest {
  /** 127.0.0.1 as the kernel's tables of sockets write it, alone or mapped into IPv6. */
  private static final String LOOPBACK = "(0000000000000000FFFF0000)?0100007F:.*";

  private static final String LISTENING = "0A";

  @TempDir Path folder;

  @Test
  void aStreamServesOnLoopbackAndSealsWhatIsPendingAtSigterm() throws Exception {
    Path store = folder.resolve("store");
    String topic = TestKafka.newTopic(2);
    TestKafka.send(topic, 0, "1\t2", "1\t3");
    TestKafka.send(topic, 1, "4\t5");
    try (JavaProcess ingest =
        launch(
            "ingest",
            "--store=" + store,
            "--kafka=" + TestKafka.address(),
            "--topic=" + topic,
            "--seal-every=1h",
            "--web-ui-port=0",
            "--metrics-port=0")) {
      await(ingest, () -> output().contains("/metrics\n"));
      URI metrics = Scrape.addressIn(output(), "Metrics");
      await(
          ingest,
          () ->
              Scrape.of(metrics).value("unsealedRecords") == 3
                  && Scrape.of(metrics).value("lagRecords") == 3);
      assertThat(Scrape.of(metrics).value("waitingSeconds")).isPositive();
      assertThat(Scrape.of(metrics).value("records")).isZero();

      URI web = Scrape.addressIn(output(), "Flink's web UI");
      assertThat(Scrape.fetch(web.resolve("/"))).contains("Apache Flink Web Dashboard");
      assertThat(Scrape.fetch(web.resolve("/jobs/overview")))
          .contains("linkmill ingest", "RUNNING");
      assertThat(Scrape.fetch(web.resolve("/config")))
          .contains("\"web-submit\":false", "\"web-cancel\":false");
      assertThat(listeningAddresses(ingest.pid()))
          .hasSizeGreaterThanOrEqualTo(2)
          .allMatch(address -> address.matches(LOOPBACK));

      ingest.terminate();
      assertThat(ingest.awaitExit()).as(output()).isZero();
    }

    assertThat(output()).contains("Ingested 3 records");
    assertThat(TestCommandLine.export(store)).isEqualTo("1\t2\n1\t3\n4\t5\n");
    assertThat(folder.resolve("tmp")).isDirectoryNotContaining("glob:**/linkmill-*");
  }

  @Test
  void anInterruptedFileIsCommittedExactlyAsFarAsItWasRead() throws Exception {
    Path store = folder.resolve("store");
    List<CrawlEvent> events = RandomEvents.generate(1, RandomEvents.nodes("url", 2_000), 300_000);
    Path file =
        Files.write(
            folder.resolve("events.jsonl"), events.stream().map(CrawlEvent::toJson).toList());
    ManifestLog log = new ManifestLog(StorageLocation.open(store.toString()));
    try (JavaProcess ingest =
        launch("ingest", "--store=" + store, "--seal-every=100ms", file.toString())) {
      await(
          ingest, () -> log.find().filter(manifest -> manifest.tally().records() > 0).isPresent());

      // A build in a shell's background ignores SIGINT, and so does every process that it starts.
      boolean ignored = shell("kill -INT $$") == 0;
      assertThat(shell("kill -" + (ignored ? "TERM " : "INT ") + ingest.pid())).isZero();
      assertThat(ingest.awaitExit()).as(output()).isOne();
    }
    assertThat(output())
        .contains("The same command goes on from snapshot " + log.latest().snapshot());

    int read = Math.toIntExact(log.latest().tally().records());
    assertThat(TestCommandLine.ok("status", "--store", store))
        .contains(file + ": read up to " + HumanNumbers.count(read));
    assertThat(TestCommandLine.export(store).lines().sorted().toList())
        .isEqualTo(GraphModel.of(events.subList(0, read)).sortedLines());
  }

  @Test
  void aSignalIsTheProperEndOfACompactorThatFollows() throws Exception {
    Path store = folder.resolve("store");
    new ManifestLog(StorageLocation.open(store.toString())).create(KeyKind.ID);
    try (JavaProcess compactor =
        launch("compact", "--follow", "--store=" + store, "--web-ui-port=0")) {
      await(compactor, () -> output().contains("Flink's web UI"));

      compactor.terminate();
      assertThat(compactor.awaitExit()).as(output()).isZero();
    }
  }

  /** Starts linkmill as the launcher does. */
  static final class Launched {
    public static void main(String[] arguments) {
      System.setProperty("linkmill.launcher", "true");
      LinkmillCommand.main(arguments);
    }
  }

  private JavaProcess launch(String... command) throws IOException {
    return new JavaProcess(
        folder.resolve("output.log"), "1g", Launched.class.getName(), List.of(command));
  }

  private String output() {
    return Assertions.assertDoesNotThrow(() -> Files.readString(folder.resolve("output.log")));
  }

  private void await(JavaProcess process, BooleanSupplier condition) throws InterruptedException {
    Eventually.holds(
        "the process is ready",
        () -> {
          assertThat(process.isAlive()).as(this::output).isTrue();
          return condition.getAsBoolean();
        });
  }

  private static int shell(String command) throws IOException, InterruptedException {
    return new ProcessBuilder("sh", "-c", command).start().waitFor();
  }

  private static List<String> listeningAddresses(long pid) throws IOException {
    Path process = Path.of("/proc/" + pid);
    Set<String> open = new HashSet<>();
    try (Stream<Path> descriptors = Files.list(process.resolve("fd"))) {
      for (Path descriptor : descriptors.toList()) {
        try {
          open.add(Files.readSymbolicLink(descriptor).toString());
        } catch (NoSuchFileException closed) {
          // It was closed meanwhile.
        }
      }
    }
    List<String> rows = new ArrayList<>();
    for (Path table : List.of(process.resolve("net/tcp"), process.resolve("net/tcp6"))) {
      rows.addAll(Files.exists(table) ? Files.readAllLines(table) : List.of());
    }
    return rows.stream()
        .map(row -> row.trim().split(" +", -1))
        .filter(
            columns -> columns[3].equals(LISTENING) && open.contains("socket:[" + columns[9] + "]"))
        .map(columns -> columns[1])
        .toList();
  }
}
