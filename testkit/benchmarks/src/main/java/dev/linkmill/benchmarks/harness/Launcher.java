package dev.linkmill.benchmarks.harness;

import dev.linkmill.LinkmillException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Stream;

/** Runs commands as a user does: each through the launcher, in a process of its own. */
public record Launcher(Path script, String heap) {
  /**
   * Returns the launcher of the checkout that this class was built in. It is run once here, so that
   * a build does not count towards a later time.
   *
   * @param heap as for {@code -Xmx}
   */
  public static Launcher withHeap(String heap) throws IOException {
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

  public MeasuredProcess run(String... arguments) throws IOException {
    return MeasuredProcess.run("linkmill " + String.join(" ", arguments), command(arguments));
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
}
