package dev.linkmill.benchmarks.codec;

import dev.linkmill.codec.graph.Adjacency;
import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The timed code. {@link CodecMeasurement} sets the parameters, and gives each method a JVM of its
 * own.
 */
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class CodecBenchmark {
  /** Who is measured, on what. */
  @State(Scope.Benchmark)
  public static class Entry {
    @Param("")
    String contenderName;

    @Param("")
    String folder;

    @Param("0")
    int nodeCount;
  }

  /** A graph in memory. */
  @State(Scope.Benchmark)
  public static class Plain {
    Contender contender;
    Adjacency graph;
    Path folder;

    @Setup
    public void load(Entry entry) throws IOException {
      contender = Contender.named(entry.contenderName);
      folder = Path.of(entry.folder);
      graph = PlainFiles.read(folder);
    }
  }

  /** A graph in the contender's files, and the same random nodes for every contender. */
  @State(Scope.Benchmark)
  public static class Stored {
    final SplittableRandom random = new SplittableRandom(1);
    Contender.Lists lists;
    int nodeCount;

    @Setup
    public void open(Entry entry) throws IOException {
      lists = Contender.named(entry.contenderName).open(Path.of(entry.folder));
      nodeCount = entry.nodeCount;
    }

    /** Multiplies where {@code nextInt(bound)} would divide, to keep its cost out of the result. */
    int nextNode() {
      return (int) ((Integer.toUnsignedLong(random.nextInt()) * nodeCount) >>> Integer.SIZE);
    }
  }

  /** The probes, in a cycle. */
  @State(Scope.Benchmark)
  public static class Probing {
    LinkProbes probes;
    int next;

    @Setup
    public void draw(Entry entry) throws IOException {
      probes = new LinkProbes(PlainFiles.read(Path.of(entry.folder)));
    }
  }

  @Benchmark
  public boolean link(Stored stored, Probing probing) {
    probing.next = (probing.next + 1) % LinkProbes.COUNT;
    return probing.probes.isLink(probing.next, stored.lists);
  }

  @Benchmark
  public long access(Stored stored) {
    return stored.lists.sumOf(stored.nextNode());
  }

  @Benchmark
  public long scan(Stored stored) {
    return stored.lists.sumOfAll();
  }

  @Benchmark
  public long encode(Plain plain) throws IOException {
    return plain.contender.encode(plain.graph, plain.folder);
  }
}
