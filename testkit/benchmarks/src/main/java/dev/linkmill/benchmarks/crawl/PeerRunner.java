package dev.linkmill.benchmarks.crawl;

import dev.linkmill.LinkmillException;
import dev.linkmill.benchmarks.crawl.CrawlOptions.Part;
import dev.linkmill.benchmarks.crawl.CrawlOptions.Peer;
import dev.linkmill.benchmarks.harness.Launcher;
import dev.linkmill.benchmarks.harness.MeasuredProcess;
import dev.linkmill.benchmarks.ingest.BenchmarkTopic;
import dev.linkmill.testkit.peer.PageDigest;
import dev.linkmill.testkit.peer.PeerOutcome;
import dev.linkmill.testkit.peer.PeerTask;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;

/** Runs a peer's ingest in a process of its own, and checks that the peer then holds the stream. */
final class PeerRunner {
  private static final List<String> PAIMON_COMMAND = List.of("bench", "paimon");

  private final Launcher launcher;
  private final BenchmarkTopic topic;
  private final CrawlOptions options;
  private final Path folder;
  private final PageDigest sent;

  PeerRunner(
      Launcher launcher,
      BenchmarkTopic topic,
      CrawlStream stream,
      CrawlOptions options,
      Path folder)
      throws IOException {
    this.launcher = launcher;
    this.topic = topic;
    this.options = options;
    this.folder = folder;
    sent = stream.digest();
    if (options.has(Part.INGEST, Peer.PAIMON)) {
      // The launcher fetches and builds Paimon's module now, and not within a timed run.
      launcher.run(PAIMON_COMMAND.toArray(String[]::new));
    }
  }

  IngestCost run(Peer peer, int commitSeconds) throws IOException {
    Map<String, String> consumer = new HashMap<>();
    topic
        .connection()
        .consumerProperties()
        .forEach((key, value) -> consumer.put(key.toString(), value.toString()));
    PeerTask task =
        new PeerTask(
            topic.name(),
            Files.createDirectories(folder),
            options.parallelism,
            Duration.ofSeconds(commitSeconds),
            options.has(Part.MERGE),
            consumer);
    MeasuredProcess process =
        peer == Peer.PAIMON
            ? launcher.run(arguments(PAIMON_COMMAND, task))
            : launcher.runClass(FlinkPeer.class, arguments(List.of(peer.name()), task));
    FileUtils.deleteDirectory(folder.toFile());
    PeerOutcome outcome = PeerOutcome.parse(process.lastLine());
    // The bare source keeps nothing, so it can only count.
    PageDigest expected =
        peer == Peer.SOURCE ? new PageDigest(sent.pages(), sent.links(), 0) : sent;
    if (!outcome.held().equals(expected)) {
      throw new LinkmillException(peer + " holds " + outcome.held() + ", not " + expected);
    }
    return IngestCost.of(process, outcome.committed(), outcome.merged());
  }

  private static String[] arguments(List<String> first, PeerTask task) {
    return Stream.concat(first.stream(), task.toArguments().stream()).toArray(String[]::new);
  }
}
