package dev.linkmill.cli.ingest;

import dev.linkmill.cli.options.OptionConverters;
import dev.linkmill.pipeline.ingest.IngestDefaults;
import java.time.Duration;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say when an ingest seals, archives and expires. */
final class SealOptions {
  @Option(
      names = "--seal-every",
      paramLabel = "DURATION",
      defaultValue = IngestDefaults.SEAL_SECONDS + "s",
      converter = OptionConverters.TimeSpan.class,
      description = "How often new events become a snapshot. Default: ${DEFAULT-VALUE}.")
  Duration every;

  @Option(
      names = "--seal-size",
      paramLabel = "SIZE",
      defaultValue = IngestDefaults.SEAL_MEGABYTES + "MB",
      converter = OptionConverters.Bytes.class,
      description = "Seals early once this much waits in Flink's state. Default: ${DEFAULT-VALUE}.")
  long bytes;

  @Option(
      names = "--compactor",
      negatable = true,
      defaultValue = "true",
      fallbackValue = "true",
      description = "Whether this job also compacts and expires. If not, run `compact --follow`.")
  boolean compactor;

  @Mixin CompactorOptions compaction;
}
