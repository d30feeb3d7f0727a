package dev.linkmill.benchmarks.harness;

import dev.linkmill.LinkmillException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.apache.flink.util.FileUtils;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A benchmark that works in a temporary folder, and prints its results as Markdown. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public abstract class Benchmark implements Callable<Integer> {
  @Spec CommandSpec command;

  @Option(
      names = "--folder",
      paramLabel = "FOLDER",
      defaultValue = "${sys:java.io.tmpdir}",
      description = "Where to make a temporary folder (default: ${DEFAULT-VALUE}).")
  Path parent;

  protected abstract void run(Path folder) throws Exception;

  @Override
  public final Integer call() throws Exception {
    try {
      Path folder = Files.createTempDirectory(Files.createDirectories(parent), "linkmill-bench");
      try {
        run(folder.toAbsolutePath());
      } finally {
        FileUtils.deleteDirectory(folder.toFile());
      }
      return 0;
    } catch (IOException failure) {
      throw LinkmillException.of("run the benchmark in", parent, failure);
    }
  }

  protected final void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new ParameterException(command.commandLine(), otherwise);
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  protected final void print(String format, Object... values) {
    command.commandLine().getOut().println(String.format(Locale.ROOT, format, values));
  }

  protected final void note(String progress) {
    command.commandLine().getErr().println(progress);
  }
}
