package dev.linkmill.cli.ingest;

import dev.linkmill.cli.command.OptionGroup;
import dev.linkmill.cli.options.OptionConverters;
import dev.linkmill.cli.options.RetentionOptions;
import dev.linkmill.pipeline.ingest.IngestDefaults;
import dev.linkmill.store.compaction.CompactionPolicy;
import dev.linkmill.store.compaction.TieredCompaction;
import java.time.Duration;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say when a compactor that follows an ingest archives and expires. */
final class CompactorOptions extends OptionGroup {
  @Option(
      names = "--archive-after",
      paramLabel = "DURATION",
      defaultValue = IngestDefaults.ARCHIVE_HOURS + "h",
      converter = OptionConverters.TimeSpanOrNever.class,
      description =
          "Archives segments of this age. With never, no segment is archived, whatever its size."
              + " Default: ${DEFAULT-VALUE}.")
  Duration archiveAfter;

  @Option(
      names = "--archive-links",
      paramLabel = "N",
      defaultValue = "" + IngestDefaults.ARCHIVE_LINKS,
      description = "Archives a run of this many links at once. Default: ${DEFAULT-VALUE}.")
  long archiveLinks;

  @Mixin RetentionOptions retention;

  CompactionPolicy policy() {
    return archiveAfter.equals(OptionConverters.TimeSpanOrNever.NEVER)
        ? TieredCompaction.NEVER_ARCHIVING
        : new TieredCompaction(archiveAfter, archiveLinks);
  }
}
