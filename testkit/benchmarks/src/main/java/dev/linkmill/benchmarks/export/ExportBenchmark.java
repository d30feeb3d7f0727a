package dev.linkmill.benchmarks.export;

import dev.linkmill.LinkmillException;
import dev.linkmill.benchmarks.harness.CrawlFile;
import dev.linkmill.benchmarks.harness.Launcher;
import dev.linkmill.benchmarks.harness.ReportingCommand;
import dev.linkmill.connectors.export.ExportFormat;
import dev.linkmill.connectors.export.ExportPath;
import dev.linkmill.connectors.export.ExportSummary;
import dev.linkmill.demo.crawl.PageNaming;
import dev.linkmill.demo.crawl.SyntheticWeb;
import dev.linkmill.store.GraphStore;
import dev.linkmill.store.SnapshotSplit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code linkmill bench export}. */
@Command(
    name = "export",
    description = "Time each export of a generated crawl in a small heap, and one lookup.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class ExportBenchmark extends ReportingCommand implements Callable<Integer> {
  private static final String INGEST_HEAP = "3g";
  private static final int LOOKUPS = 5;
  private static final int LINKS_PER_HOST = 10_000;

  private record Case(ExportFormat format, String options) {}

  private static final List<Case> CASES =
      List.of(
          new Case(ExportFormat.TSV, ""),
          new Case(ExportFormat.PARQUET, ""),
          new Case(ExportFormat.WEBGRAPH, ""),
          new Case(ExportFormat.COMMONCRAWL, "--level=host"),
          new Case(ExportFormat.TSV, "--transpose"),
          new Case(ExportFormat.PARQUET, "--transpose"),
          new Case(ExportFormat.WEBGRAPH, "--transpose"));

  @Option(
      names = "--folder",
      required = true,
      paramLabel = "FOLDER",
      description =
          "Where to work. The store stays in FOLDER/store, and a later run uses it again.")
  Path folder;

  @Option(
      names = "--links",
      paramLabel = "N",
      description = "The size of a new store (default: ${DEFAULT-VALUE}).")
  long links = 100_000_000;

  @Option(
      names = "--heap",
      paramLabel = "SIZE",
      description = "The heap of each export (default: ${DEFAULT-VALUE}).")
  String heap = "1g";

  @Option(
      names = "--parallelism",
      paramLabel = "N",
      description = "Of each export (default: ${DEFAULT-VALUE}).")
  int parallelism = 2;

  @Override
  public Integer call() {
    require(links > 0 && parallelism > 0, "--links and --parallelism must be at least 1");
    String store = folder.resolve("store").toAbsolutePath().toString();
    try {
      Launcher launcher = Launcher.withHeap(heap);
      if (!Files.exists(Path.of(store))) {
        ingest(Launcher.withHeap(INGEST_HEAP));
      }
      print("| Export | Links | Seconds | Bytes |%n|---|---:|---:|---:|");
      for (Case each : CASES) {
        export(launcher, store, each);
      }
      lookUp(launcher, store);
      return 0;
    } catch (IOException failure) {
      throw LinkmillException.of("run the benchmark in", folder, failure);
    }
  }

  /** The crawl and the store get their names once they are whole, so a stopped run can go on. */
  private void ingest(Launcher launcher) throws IOException {
    Path work = Files.createDirectories(folder.resolve("ingest-" + links));
    Path crawl = work.resolve("crawl.jsonl.zst");
    if (!Files.exists(crawl)) {
      note("Generating a crawl in " + crawl);
      Path draft = work.resolve("draft");
      SyntheticWeb web = SyntheticWeb.withLinks((int) (links / LINKS_PER_HOST + 1), links);
      CrawlFile.write(web, PageNaming.URL, draft);
      Files.move(draft, crawl);
    }
    String store = work.resolve("store").toString();
    launcher.run("ingest", "--store", store, crawl.toString());
    Files.move(Path.of(store), folder.resolve("store"));
    FileUtils.deleteDirectory(work.toFile());
  }

  private void export(Launcher launcher, String store, Case each) throws IOException {
    Path work = Files.createTempDirectory(folder, "export");
    try {
      String target = work.resolve("graph").toString();
      Duration time =
          launcher
              .run(
                  Stream.of(
                          "export",
                          "--store",
                          store,
                          "--format=" + each.format,
                          "--parallelism=" + parallelism,
                          "--to",
                          target,
                          each.options)
                      .filter(word -> !word.isEmpty())
                      .toArray(String[]::new))
              .time();
      ExportSummary summary = ExportPath.of(each.format, target).summary().orElseThrow();
      print(
          "| %s | %,d | %.1f | %,d |",
          (each.format + " " + each.options).strip(),
          summary.links(),
          time.toMillis() / 1e3,
          summary.files().stream().mapToLong(ExportSummary.File::bytes).sum());
    } finally {
      FileUtils.deleteDirectory(work.toFile());
    }
  }

  private void lookUp(Launcher launcher, String store) throws IOException {
    List<SnapshotSplit> splits = GraphStore.open(store).snapshot().splits(LOOKUPS);
    long[] millis = new long[LOOKUPS];
    for (int lookup = 0; lookup < LOOKUPS; lookup++) {
      String page =
          splits.get(splits.size() * lookup / LOOKUPS).pages().findFirst().orElseThrow().node();
      millis[lookup] = launcher.run("links", "--store", store, page).time().toMillis();
    }
    Arrays.sort(millis);
    print(
        "%n`links` takes %.2f s: the median of %d pages, each in a new process.",
        millis[LOOKUPS / 2] / 1e3, LOOKUPS);
  }
}
