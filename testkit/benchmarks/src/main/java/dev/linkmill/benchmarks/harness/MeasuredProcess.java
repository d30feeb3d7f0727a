package dev.linkmill.benchmarks.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkmill.LinkmillException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;

/** A process that has run to a successful end, with its output and what it cost. */
public final class MeasuredProcess {
  /** The program that runs this JVM. */
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  /** The system forgets a process when it ends, so the CPU time may lack the last interval. */
  private static final long POLL_MILLIS = 20;

  private final Instant started = Instant.now();
  private final NavigableMap<Instant, Duration> cpuTimes =
      new TreeMap<>(Map.of(Instant.MIN, Duration.ZERO));
  private Duration time = Duration.ZERO;
  private long peakBytes;
  private List<String> output = List.of();

  private MeasuredProcess() {}

  /**
   * Runs a command, and kills it if this JVM ends first. Its standard error goes to this JVM's.
   *
   * @param name what a message calls the command if it fails
   */
  public static MeasuredProcess run(String name, ProcessBuilder command) throws IOException {
    Path printed = Files.createTempFile("linkmill-bench", ".out");
    try {
      command.redirectOutput(printed.toFile()).redirectError(ProcessBuilder.Redirect.INHERIT);
      MeasuredProcess measured = new MeasuredProcess();
      if (measured.watch(command.start()) != 0) {
        throw new LinkmillException("this failed: " + name);
      }
      measured.output = new String(Files.readAllBytes(printed), UTF_8).lines().toList();
      return measured;
    } finally {
      Files.delete(printed);
    }
  }

  /** The wall time from the start of the process to its end. */
  public Duration time() {
    return time;
  }

  public Duration timeUntil(Instant moment) {
    return Duration.between(started, moment);
  }

  /** The user and system time of all threads, those of the compiler and the collector included. */
  public Duration cpuTime() {
    return cpuTimeUntil(Instant.MAX);
  }

  public Duration cpuTimeUntil(Instant moment) {
    return cpuTimes.floorEntry(moment).getValue();
  }

  /** The largest resident memory, mapped files included, or 0 where the system does not tell. */
  public long peakBytes() {
    return peakBytes;
  }

  /** The lines of standard output. */
  public List<String> output() {
    return output;
  }

  /** The last line of standard output. The JVM's own notices may come before it. */
  public String lastLine() {
    return output.isEmpty() ? "" : output.get(output.size() - 1);
  }

  private int watch(Process process) throws InterruptedIOException {
    Thread killOnExit = new Thread(process::destroyForcibly);
    Runtime.getRuntime().addShutdownHook(killOnExit);
    try {
      while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        process.info().totalCpuDuration().ifPresent(cpu -> cpuTimes.put(Instant.now(), cpu));
        peakBytes = Math.max(peakBytes, readPeakBytes(process));
      }
      time = timeUntil(Instant.now());
      Runtime.getRuntime().removeShutdownHook(killOnExit);
      return process.exitValue();
    } catch (InterruptedException interrupted) {
      process.destroyForcibly();
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for a process");
    }
  }

  private static long readPeakBytes(Process process) {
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
