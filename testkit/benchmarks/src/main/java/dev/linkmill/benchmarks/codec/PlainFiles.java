package dev.linkmill.benchmarks.codec;

import dev.linkmill.codec.graph.Adjacency;
import it.unimi.dsi.fastutil.io.BinIO;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** Hands a graph to the forks as plain arrays, so that loading it warms up no contender's code. */
final class PlainFiles {
  private static final String OFFSETS = "offsets";
  private static final String TARGETS = "targets";

  private PlainFiles() {}

  static void write(Adjacency graph, Path folder) throws IOException {
    int[] offsets = IntStream.rangeClosed(0, graph.nodeCount()).map(graph::start).toArray();
    BinIO.storeInts(offsets, folder.resolve(OFFSETS).toFile());
    BinIO.storeInts(graph.targets(), 0, graph.linkCount(), folder.resolve(TARGETS).toFile());
  }

  static Adjacency read(Path folder) throws IOException {
    return new Adjacency(
        BinIO.loadInts(folder.resolve(OFFSETS).toFile()),
        BinIO.loadInts(folder.resolve(TARGETS).toFile()));
  }
}
