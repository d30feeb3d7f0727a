package dev.linkmill.soak;

import dev.linkmill.LinkmillException;
import dev.linkmill.pipeline.run.FailureMessages;
import dev.linkmill.pipeline.run.LogFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code linkmill bench soak}. It is apart from the benchmarks, because it needs the job jar. */
@Command(
    name = "linkmill bench soak",
    sortOptions = false,
    description =
        "Kills a cluster's processes under an ingest, and checks every snapshot against the model.")
public final class SoakCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FOLDER",
      description = "A new folder for the broker, the store and the logs.")
  Path folder;

  @Option(names = "--events", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  long events = 20_000_000;

  @Option(names = "--faults", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  int faults = 50;

  @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  public static void main(String[] arguments) {
    LogFile.choose();
    System.exit(
        new CommandLine(new SoakCommand())
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> {
                  command.getErr().println("linkmill: " + FailureMessages.describe(failure));
                  return CommandLine.ExitCode.SOFTWARE;
                })
            .execute(arguments));
  }

  @Override
  public Integer call() throws Exception {
    if (Files.exists(folder) || faults < 0 || events < 100L * (faults + 1)) {
      throw new LinkmillException(
          "give a folder that does not exist yet, and at least 100 events for each fault");
    }
    Instant started = Instant.now();
    Soak.Result result =
        new Soak(folder.toAbsolutePath(), seed)
            .run(events, EnumSet.allOf(Soak.Fault.class), faults, System.err::println);
    System.out.printf(
        Locale.ROOT,
        "%,d events in %,d s; faults: %s%nAll %,d snapshots equal the model, and verify finds no"
            + " fault%n",
        result.events(),
        Duration.between(started, Instant.now()).toSeconds(),
        result.faults(),
        result.snapshots());
    return CommandLine.ExitCode.OK;
  }
}
