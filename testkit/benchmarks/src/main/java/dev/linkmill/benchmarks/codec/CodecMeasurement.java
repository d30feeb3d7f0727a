package dev.linkmill.benchmarks.codec;

import dev.linkmill.LinkmillException;
import dev.linkmill.codec.graph.Adjacency;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Measures contenders on one graph, in a temporary folder. */
final class CodecMeasurement implements AutoCloseable {
  private static final int ITERATIONS = 3;
  private static final int WARMUP_FACTOR = 2;

  private final Adjacency graph;
  private final long iterationMillis;
  private final PrintWriter progress;
  private final Path folder;

  CodecMeasurement(Adjacency graph, long iterationMillis, PrintWriter progress) throws IOException {
    this.graph = graph;
    this.iterationMillis = iterationMillis;
    this.progress = progress;
    folder = Files.createTempDirectory("linkmill-bench");
    PlainFiles.write(graph, folder);
  }

  CodecResult run(Contender contender, Collection<TimedOperation> operations) throws IOException {
    double bitsPerLink = (double) store(contender) * Byte.SIZE / graph.linkCount();
    if (operations.contains(TimedOperation.LINK)) {
      checkLinkTests(contender);
    }
    Map<TimedOperation, Double> nanos = new EnumMap<>(TimedOperation.class);
    for (TimedOperation operation : operations) {
      progress.println("Timing " + contender.name() + ": " + operation);
      int units = operation.coversTheGraph() ? graph.linkCount() : 1;
      nanos.put(operation, time(contender, operation) / units);
    }
    return new CodecResult(contender, bitsPerLink, nanos);
  }

  /** What a contender that has run chose for the graph. */
  Map<String, Long> parameters(Contender contender) throws IOException {
    return contender.open(folder).parameters();
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }

  /** Encodes once, and makes sure that a wrong decoder posts no figure. */
  long store(Contender contender) throws IOException {
    long size = contender.encode(graph, folder);
    if (contender.open(folder).sumOfAll()
        != TargetChecksum.sum(graph.targets(), 0, graph.linkCount())) {
      throw new IllegalStateException(contender.name() + " did not give the graph back");
    }

    return size;
  }

  private void checkLinkTests(Contender contender) throws IOException {
    Contender.Lists lists = contender.open(folder);
    LinkProbes probes = new LinkProbes(graph);
    for (int probe = 0; probe < LinkProbes.COUNT; probe++) {
      if (probes.isLink(probe, lists) != probes.isLink(probe, graph)) {
        throw new IllegalStateException(contender.name() + " got a link test wrong");
      }
    }
  }

  /** Returns the fastest iteration, since other work on the machine can only add time. */
  private double time(Contender contender, TimedOperation operation) {
    Options options =
        new OptionsBuilder()
            .include(CodecBenchmark.class.getName() + "." + operation)
            .param("contenderName", contender.name())
            .param("folder", folder.toString())
            .param("nodeCount", Integer.toString(graph.nodeCount()))
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(1)
            // The serial collector keeps the work on one core, and has the cheapest barriers.
            .jvmArgs("-XX:+UseSerialGC", "-Xmx" + Runtime.getRuntime().maxMemory())
            .warmupIterations(1)
            .warmupTime(TimeValue.milliseconds(WARMUP_FACTOR * iterationMillis))
            .measurementIterations(ITERATIONS)
            .measurementTime(TimeValue.milliseconds(iterationMillis))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    try {
      return new Runner(options).runSingle().getPrimaryResult().getStatistics().getMin();
    } catch (RunnerException failure) {
      throw new LinkmillException(
          "cannot time " + contender.name() + ": " + describe(failure), failure);
    }
  }

  /** JMH hands over what a fork threw as suppressed by the cause. */
  private static String describe(RunnerException failure) {
    Throwable cause = failure.getCause();
    return cause != null && cause.getSuppressed().length > 0
        ? cause.getSuppressed()[0].toString()
        : String.valueOf(failure.getMessage());
  }
}
