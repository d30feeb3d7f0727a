package dev.linkmill.benchmarks.harness;

import dev.linkmill.LinkmillException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs commands as a user does: each through the launcher, in a process of its own. */
public record Launcher(Path script, String javaOptions) {
  private static final String CLASS_PATH_SETTING = "    java.class.path = ";

  /**
   * Returns the launcher of the checkout that this class was built in. It is run once here, so that
   * a build does not count towards a later time.
   *
   * @param heap as for {@code -Xmx}
   */
  public static Launcher withHeap(String heap) throws IOException {
    Launcher launcher = ofThisCheckout("-Xmx" + heap);
    launcher.run("--help");
    return launcher;
  }

  public static Launcher ofThisCheckout(String javaOptions) {
    return new Launcher(checkout().resolve("linkmill"), javaOptions);
  }

  public Launcher withScript(Path other) {
    return new Launcher(other.toAbsolutePath(), javaOptions);
  }

  /** Asks the launcher's JVM for its class path, which works for any layout of a checkout. */
  public String classPath() throws IOException {
    ProcessBuilder showSettings =
        new Launcher(script, "-XshowSettings:properties")
            .command("--help")
            .redirectErrorStream(true);
    // The JVM lists one entry a line, and indents all but the first further than a setting.
    String classPath =
        MeasuredProcess.run(script + " --help", showSettings).output().stream()
            .dropWhile(line -> !line.startsWith(CLASS_PATH_SETTING))
            .takeWhile(line -> line.startsWith(CLASS_PATH_SETTING) || line.startsWith("     "))
            .map(line -> line.replace(CLASS_PATH_SETTING, "").strip())
            .collect(Collectors.joining(File.pathSeparator));
    if (classPath.isEmpty()) {
      throw new LinkmillException(script + " does not pass JAVA_OPTS on to a JVM");
    }
    return classPath;
  }

  /** Runs a class of the benchmarks in a JVM with the flags that the launcher gives a command. */
  public MeasuredProcess runClass(Class<?> main, String... arguments) throws IOException {
    List<String> start =
        List.of(
            "sh",
            "-c",
            ". \"$0\" && start_java \"$@\"",
            checkout().resolve("cli/archive/lib/start-java.sh").toString(),
            System.getProperty("java.class.path"),
            main.getName());
    return MeasuredProcess.run(
        main.getSimpleName() + " " + String.join(" ", arguments), command(start, arguments));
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

  private static Path checkout() {
    try {
      Path classes =
          Path.of(Launcher.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      return classes.resolve("../../../..").normalize();
    } catch (URISyntaxException impossible) {
      throw new AssertionError(impossible);
    }
  }

  private ProcessBuilder command(String... arguments) {
    return command(List.of(script.toString()), arguments);
  }

  private ProcessBuilder command(List<String> program, String... arguments) {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(program.stream(), Stream.of(arguments)).toList())
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().merge("JAVA_OPTS", javaOptions, (given, own) -> given + " " + own);
    return builder;
  }

  private static void requireSuccess(Process process, String... arguments)
      throws InterruptedException {
    if (process.waitFor() != 0) {
      throw new LinkmillException("this failed: linkmill " + String.join(" ", arguments));
    }
  }
}
