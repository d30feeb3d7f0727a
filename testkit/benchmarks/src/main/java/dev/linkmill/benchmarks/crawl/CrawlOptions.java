package dev.linkmill.benchmarks.crawl;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code bench crawl} that say what to measure, and with which resources. */
final class CrawlOptions {
  /** The parts of a run. One ingest by linkmill always runs, since it makes the store. */
  enum Part {
    INGEST,
    MERGE,
    ARCHIVE,
    LOOKUP,
    SIZE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The systems that linkmill is compared with. */
  enum Peer {
    PAIMON,
    PLAIN,
    SOURCE,
    ROCKSDB,
    PARQUET,
    NONE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Option(
      names = "--part",
      split = ",",
      paramLabel = "PART",
      description = "Any of ${COMPLETION-CANDIDATES} (default: all). archive implies merge.")
  Set<Part> parts = EnumSet.allOf(Part.class);

  @Option(
      names = "--peer",
      split = ",",
      paramLabel = "PEER",
      description = "Any of ${COMPLETION-CANDIDATES} (default: all).")
  Set<Peer> peers = EnumSet.allOf(Peer.class);

  @Option(
      names = "--baseline",
      paramLabel = "LAUNCHER",
      description = "The launcher of another checkout, to measure in the same run.")
  @Nullable Path baseline;

  @Option(
      names = "--launcher",
      paramLabel = "LAUNCHER",
      description = "The launcher to measure as linkmill (default: this checkout's).")
  @Nullable Path launcher;

  @Option(
      names = "--seal-seconds",
      split = ",",
      paramLabel = "N",
      description =
          "The commit intervals (default: 30,2). The first gives overPaimon, and the store for the"
              + " other parts.")
  List<Integer> sealSeconds = List.of(30, 2);

  @Option(
      names = "--parallelism",
      paramLabel = "N",
      description = "Of every job (default: the cores).")
  int parallelism = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--heap",
      paramLabel = "SIZE",
      description = "The fixed heap of every job (default: ${DEFAULT-VALUE}).")
  String heap = "3g";

  @Option(
      names = "--lookup-millis",
      paramLabel = "N",
      description = "The length of each round of look-ups (default: ${DEFAULT-VALUE}).")
  int lookupMillis = 2_000;

  boolean has(Part part) {
    return parts.contains(part) || (part == Part.MERGE && parts.contains(Part.ARCHIVE));
  }

  boolean has(Part part, Peer peer) {
    return has(part) && peers.contains(peer);
  }

  /** The commit intervals to ingest with. Only the ingest part needs more than the first. */
  List<Integer> intervals() {
    return sealSeconds.stream().distinct().limit(has(Part.INGEST) ? Long.MAX_VALUE : 1).toList();
  }

  int lookupThreads() {
    return Math.max(2, parallelism);
  }

  String javaOptions() {
    return "-Xms" + heap + " -Xmx" + heap;
  }
}
