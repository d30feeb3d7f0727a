package dev.linkmill.benchmarks.harness;

import dev.linkmill.LinkmillException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.apache.flink.util.FileUtils;
import picocli.CommandLine.Option;

/** A benchmark that works in a temporary folder, which is deleted at the end. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public abstract class Benchmark extends ReportingCommand implements Callable<Integer> {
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
}
