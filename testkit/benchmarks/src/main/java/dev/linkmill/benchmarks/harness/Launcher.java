package dev.linkmill.benchmarks.harness;

import dev.linkmill.LinkmillException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;

/** Runs commands as a user does: each through the launcher, in a process of its own. */
public record Launcher(Path script, String heap) {
  private static final long POLL_MILLIS = 20;

  /**
   * What a process took.
   *
   * @param peakBytes its largest resident memory, mapped files included, or 0 where the system does
   *     not tell
   */
  public record Cost(Duration time, long peakBytes) {}

  /**
   * The launcher of the checkout that this class was built in. It has built what was stale, which
   * must not count towards a time.
   *
   * @param heap as for {@code -Xmx}
   */
  public static Launcher withHeap(String heap) throws IOException, InterruptedException {
    try {
      Path classes =
          Path.of(Launcher.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      Launcher launcher = new Launcher(classes.resolve("../../../../linkmill").normalize(), heap);
      launcher.run("--help");
      return launcher;
    } catch (URISyntaxException impossible) {
      throw new AssertionError(impossible);
    }
  }

  /** What the command prints as results is dropped. */
  public Cost run(String... arguments) throws IOException, InterruptedException {
    long started = System.nanoTime();
    Process process = command(arguments).redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
    long peak = 0;
    while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
      peak = Math.max(peak, peakBytes(process));
    }
    requireSuccess(process, arguments);
    return new Cost(Duration.ofNanos(System.nanoTime() - started), peak);
  }

  /** Gives the command's results to {@code reader}, which must read them to their end. */
  public <T> T read(Function<InputStream, T> reader, String... arguments)
      throws IOException, InterruptedException {
    Process process = command(arguments).start();
    try (InputStream results = process.getInputStream()) {
      T read = reader.apply(results);
      requireSuccess(process, arguments);
      return read;
    }
  }

  private ProcessBuilder command(String... arguments) {
    ProcessBuilder builder =
        new ProcessBuilder(
                Stream.concat(Stream.of(script.toString()), Stream.of(arguments)).toList())
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().merge("JAVA_OPTS", "-Xmx" + heap, (given, own) -> given + " " + own);
    return builder;
  }

  private static void requireSuccess(Process process, String... arguments)
      throws InterruptedException {
    if (process.waitFor() != 0) {
      throw new LinkmillException("this failed: linkmill " + String.join(" ", arguments));
    }
  }

  private static long peakBytes(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) << 10)
          .sum();
    } catch (IOException endedOrNotLinux) {
      return 0;
    }
  }
}
