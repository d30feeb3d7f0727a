package dev.linkmill.benchmarks.crawl;

import dev.linkmill.analysis.pack.RoundTimer;
import dev.linkmill.store.GraphStore;
import dev.linkmill.store.Snapshot;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.ToLongBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rocksdb.RocksDBException;

/**
 * Times look-ups of random pages in one database, in a process of its own. It reads a store only
 * through the public API, so that it also runs on the classes of an earlier release.
 */
final class LookupProcess {
  static final String STORE = "store";
  static final String ROCKSDB = "rocksdb";

  private final Function<String, List<String>> database;
  private final List<LookupSample> samples;
  private final long roundNanos;

  /** Each round draws other pages, so that it does not find those of the last in a cache. */
  private final SplittableRandom seeds = new SplittableRandom(1);

  LookupProcess(
      Function<String, List<String>> database, List<LookupSample> samples, long roundMillis) {
    this.database = database;
    this.samples = samples;
    roundNanos = TimeUnit.MILLISECONDS.toNanos(roundMillis);
  }

  /** Prints the nanoseconds of a look-up on one thread, and on each of several. */
  public static void main(String[] arguments) throws Exception {
    List<LookupSample> samples;
    try (Stream<String> lines = Files.lines(Path.of(arguments[2]))) {
      samples = lines.map(LookupSample::parse).toList();
    }
    readAllFiles(Path.of(arguments[1]));
    LookupProcess lookups =
        new LookupProcess(open(arguments[0], arguments[1]), samples, Long.parseLong(arguments[3]));
    int threads = Integer.parseInt(arguments[4]);
    lookups.checkAnswers();
    // This round only warms up the compiler and the cache.
    lookups.timeOn(1);
    System.out.println(lookups.timeOn(1) + " " + lookups.timeOn(threads));
  }

  /** Compares every answer of one round with the stream. */
  void checkAnswers() throws IOException {
    timer(LookupSample::checkFully).round(roundNanos);
  }

  /** Returns the mean nanoseconds of a look-up while this many threads share the database. */
  double timeOn(int threads) throws InterruptedException, ExecutionException {
    List<Callable<Double>> rounds =
        IntStream.range(0, threads)
            .mapToObj(thread -> timer(LookupSample::checkLength))
            .<Callable<Double>>map(timer -> () -> timer.round(roundNanos))
            .toList();
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      double lookupsPerNano = 0;
      for (Future<Double> nanos : pool.invokeAll(rounds)) {
        lookupsPerNano += 1 / nanos.get();
      }
      return threads / lookupsPerNano;
    } finally {
      pool.shutdown();
    }
  }

  private RoundTimer timer(ToLongBiFunction<LookupSample, List<String>> check) {
    SplittableRandom random = seeds.split();
    return new RoundTimer(
        () -> {
          LookupSample sample = samples.get(random.nextInt(samples.size()));
          return check.applyAsLong(sample, database.apply(sample.source()));
        });
  }

  /**
   * Brings a database into the operating system's cache. RocksDB drops the files it writes from
   * there.
   */
  private static void readAllFiles(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        Files.copy(file, OutputStream.nullOutputStream());
      }
    }
  }

  private static Function<String, List<String>> open(String kind, String location)
      throws RocksDBException {
    if (kind.equals(ROCKSDB)) {
      return RocksDbPages.open(Path.of(location));
    }
    Snapshot snapshot = GraphStore.open(location).snapshot();
    return snapshot::links;
  }
}
