package dev.linkmill.cli.options;

import dev.linkmill.store.history.RetentionPolicy;
import java.time.Duration;
import picocli.CommandLine.Option;

/** The options that say which old snapshots a store keeps. */
public final class RetentionOptions {
  @Option(
      names = "--retain",
      paramLabel = "DURATION",
      defaultValue = "7d",
      converter = OptionConverters.TimeSpan.class,
      description = "Keeps the snapshots of this much time. Default: ${DEFAULT-VALUE}.")
  Duration age;

  @Option(
      names = "--retain-snapshots",
      paramLabel = "N",
      defaultValue = "100",
      converter = OptionConverters.Positive.class,
      description = "Keeps at least this many, however old. Default: ${DEFAULT-VALUE}.")
  int snapshots;

  @Option(
      names = "--orphan-age",
      paramLabel = "DURATION",
      defaultValue = "1d",
      converter = OptionConverters.TimeSpan.class,
      description =
          "Deletes a file that no snapshot has taken after this time. Default: ${DEFAULT-VALUE}.")
  Duration orphanAge;

  public RetentionPolicy retention() {
    return new RetentionPolicy(age, snapshots, orphanAge);
  }
}
