package dev.linkmill.pipeline.ingest;

/** The settings of an ingest that is given none. */
public final class IngestDefaults {
  public static final long SEAL_SECONDS = 30;
  public static final long SEAL_MEGABYTES = 256;
  public static final long SEGMENT_MEGABYTES = 64;
  public static final long ARCHIVE_HOURS = 1;
  public static final long ARCHIVE_LINKS = 250_000_000;

  private IngestDefaults() {}
}
