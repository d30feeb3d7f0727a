package dev.linkmill.benchmarks.ingest;

import dev.linkmill.benchmarks.harness.Benchmark;
import dev.linkmill.demo.broker.EmbeddedKafka;
import dev.linkmill.pipeline.stream.Routes;
import dev.linkmill.store.key.KeyKind;
import dev.linkmill.store.manifest.ManifestLog;
import dev.linkmill.store.segment.SegmentEntry;
import dev.linkmill.store.storage.location.StorageLocation;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code linkmill bench ingest}. */
@Command(
    name = "ingest",
    description = "Time an ingest from Kafka beside the bare source and a plain Flink job.",
    footer = "%nExample:%n  linkmill bench ingest --workload url-pages --json")
public final class IngestBenchmark extends Benchmark {
  private static final long WARM_UP_LINKS = 2_000_000;
  private static final int SKEW_PARALLELISM = 8;

  /** Speeds in millions of links a second. */
  private record Speeds(
      long links, double unparsed, double source, double plain, double linkmill) {}

  @Option(
      names = "--links",
      paramLabel = "N",
      description = "In each topic (default: ${DEFAULT-VALUE}).")
  long links = 30_000_000;

  @Option(
      names = "--workload",
      split = ",",
      paramLabel = "NAME",
      description = "Any of ${COMPLETION-CANDIDATES} (default: all).")
  List<IngestWorkload> workloads = List.of(IngestWorkload.values());

  @Option(
      names = "--parallelism",
      paramLabel = "N",
      description = "Of every job (default: the cores).")
  int parallelism = Runtime.getRuntime().availableProcessors();

  @Option(names = "--json", description = "Print one JSON object for each workload.")
  boolean json;

  @Override
  protected void run(Path folder) throws Exception {
    require(links > 0 && parallelism > 0, "--links and --parallelism must be at least 1");
    if (!json) {
      print("Millions of links a second.%n");
      print("| Workload | Links | Unparsed | Source | Plain | linkmill | Over plain | Of source |");
      print("|---|--:|--:|--:|--:|--:|--:|--:|");
    }
    try (EmbeddedKafka broker = EmbeddedKafka.start(folder.resolve("kafka"))) {
      for (IngestWorkload workload : workloads) {
        if (links >= WARM_UP_LINKS) {
          try (BenchmarkTopic topic = new BenchmarkTopic(broker)) {
            note("Warming up for " + workload);
            race(topic, workload, WARM_UP_LINKS, folder.resolve(workload + "-warm"));
          }
        }
        try (BenchmarkTopic topic = new BenchmarkTopic(broker)) {
          note("Measuring " + workload);
          Speeds speeds = race(topic, workload, links, folder.resolve(workload.toString()));
          show(workload, speeds);
          if (workload == IngestWorkload.ONE_HUGE_HOST && !json) {
            showSkew(topic, speeds.links(), folder.resolve("skew"));
          }
        }
      }
    }
  }

  private Speeds race(BenchmarkTopic topic, IngestWorkload workload, long wanted, Path store)
      throws Exception {
    long sent = workload.send(wanted, topic);
    KeyKind kind = workload.kind();
    ToDoubleFunction<Duration> speed = time -> sent * 1e3 / time.toNanos();
    return new Speeds(
        sent,
        speed.applyAsDouble(PeerJob.UNPARSED.time(topic, kind, sent, parallelism)),
        speed.applyAsDouble(PeerJob.SOURCE.time(topic, kind, sent, parallelism)),
        speed.applyAsDouble(PeerJob.PLAIN.time(topic, kind, sent, parallelism)),
        speed.applyAsDouble(InProcessIngest.time(topic, kind, sent, parallelism, store)));
  }

  private void show(IngestWorkload workload, Speeds speeds) {
    double overPlain = speeds.linkmill() / speeds.plain();
    double ofSource = speeds.linkmill() / speeds.source();
    if (json) {
      print(
          "{\"name\":\"%s\",\"overPlain\":%.3f,\"ofSource\":%.3f}", workload, overPlain, ofSource);
    } else {
      print(
          "| %s | %,d | %.2f | %.2f | %.2f | %.2f | %.1f× | %.0f%% |",
          workload,
          speeds.links(),
          speeds.unparsed(),
          speeds.source(),
          speeds.plain(),
          speeds.linkmill(),
          overPlain,
          100 * ofSource);
    }
  }

  /** Prints the busiest subtask's share. A chunk's neighbourhoods tell which subtask wrote it. */
  private void showSkew(BenchmarkTopic topic, long sent, Path store) throws Exception {
    InProcessIngest.time(topic, KeyKind.URL, sent, SKEW_PARALLELISM, store);
    Routes routes = new Routes(SKEW_PARALLELISM);
    long[] shares = new long[SKEW_PARALLELISM];
    for (SegmentEntry chunk :
        InProcessIngest.allSegments(new ManifestLog(StorageLocation.open(store.toString())))) {
      if (chunk.neighbourhoods() != null) {
        shares[routes.routeOf(chunk.neighbourhoods().lowest())] += chunk.links();
      }
    }
    print(
        "%nOn one huge host at parallelism %d, the busiest subtask has %.2f times its share.",
        shares.length, (double) LongStream.of(shares).max().orElseThrow() * shares.length / sent);
  }
}
