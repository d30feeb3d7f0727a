package dev.linkmill.benchmarks.codec;

import dev.linkmill.analysis.pack.TargetSums;
import dev.linkmill.codec.graph.Adjacency;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Measures contenders on one graph, in a temporary folder. */
final class CodecMeasurement implements AutoCloseable {
  private final Adjacency graph;
  private final long iterationMillis;
  private final Consumer<String> progress;
  private final Path folder;

  CodecMeasurement(Adjacency graph, long iterationMillis, Consumer<String> progress)
      throws IOException {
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
      progress.accept("Timing " + contender.name() + ": " + operation);
      int units = operation.coversTheGraph() ? graph.linkCount() : 1;
      nanos.put(
          operation,
          CodecTimingProcess.time(contender, operation, folder, graph.nodeCount(), iterationMillis)
              / units);
    }
    return new CodecResult(contender, bitsPerLink, nanos);
  }

  /** Returns the parameters that a contender chose when it encoded the graph. */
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

  /** Encodes the graph and returns its size, after checking that it decodes rightly. */
  long store(Contender contender) throws IOException {
    long size = contender.encode(graph, folder);
    if (contender.open(folder).sumOfAll() != TargetSums.of(graph.targets(), 0, graph.linkCount())) {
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
}
