package dev.linkmill.benchmarks.codec;

import dev.linkmill.analysis.pack.RoundTimer;
import dev.linkmill.benchmarks.harness.MeasuredProcess;
import dev.linkmill.codec.graph.Adjacency;
import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;

/**
 * Times one operation of one contender in a JVM of its own, so that the compiler's profile of one
 * contender cannot slow down the next.
 */
final class CodecTimingProcess {
  private static final int ITERATIONS = 3;
  private static final int WARM_UP_ITERATIONS = 2;

  private CodecTimingProcess() {}

  /**
   * Returns the nanoseconds of a call in the fastest iteration. The graph must be in the folder.
   */
  static double time(
      Contender contender,
      TimedOperation operation,
      Path folder,
      int nodeCount,
      long iterationMillis)
      throws IOException {
    ProcessBuilder command =
        new ProcessBuilder(
            MeasuredProcess.JAVA,
            // The serial collector keeps the work on one core, and has the cheapest barriers.
            "-XX:+UseSerialGC",
            "-Xmx" + Runtime.getRuntime().maxMemory(),
            "-cp",
            System.getProperty("java.class.path"),
            CodecTimingProcess.class.getName(),
            contender.name(),
            operation.name(),
            folder.toString(),
            Integer.toString(nodeCount),
            Long.toString(iterationMillis));
    return Double.parseDouble(
        MeasuredProcess.run("timing " + contender.name(), command).lastLine());
  }

  public static void main(String[] arguments) throws IOException {
    RoundTimer timer =
        new RoundTimer(
            prepare(
                Contender.named(arguments[0]),
                TimedOperation.valueOf(arguments[1]),
                Path.of(arguments[2]),
                Integer.parseInt(arguments[3])));
    long iterationNanos = TimeUnit.MILLISECONDS.toNanos(Long.parseLong(arguments[4]));
    timer.round(WARM_UP_ITERATIONS * iterationNanos);
    double fastest = Double.MAX_VALUE;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      fastest = Math.min(fastest, timer.round(iterationNanos));
    }
    System.out.println(fastest);
  }

  private static RoundTimer.Operation prepare(
      Contender contender, TimedOperation operation, Path folder, int nodeCount)
      throws IOException {
    return switch (operation) {
      case ACCESS -> randomLists(contender.open(folder), nodeCount);
      case SCAN -> contender.open(folder)::sumOfAll;
      case LINK -> linkTests(contender.open(folder), new LinkProbes(PlainFiles.read(folder)));
      case ENCODE -> {
        Adjacency graph = PlainFiles.read(folder);
        yield () -> contender.encode(graph, folder);
      }
    };
  }

  /** Every contender gets the same nodes. They are drawn without a division, which would show. */
  private static RoundTimer.Operation randomLists(Contender.Lists lists, int nodeCount) {
    SplittableRandom random = new SplittableRandom(1);
    return () ->
        lists.sumOf(
            (int) ((Integer.toUnsignedLong(random.nextInt()) * nodeCount) >>> Integer.SIZE));
  }

  private static RoundTimer.Operation linkTests(Contender.Lists lists, LinkProbes probes) {
    return new RoundTimer.Operation() {
      private int probe;

      @Override
      public long run() {
        probe = (probe + 1) % LinkProbes.COUNT;
        return probes.isLink(probe, lists) ? 1 : 0;
      }
    };
  }
}
