package dev.linkmill.cli.options;

import dev.linkmill.store.GraphStore;
import dev.linkmill.store.history.SnapshotHistory;
import dev.linkmill.store.manifest.ManifestLog;
import dev.linkmill.store.storage.Storage;
import dev.linkmill.store.storage.location.StorageLocation;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The option that names a store. */
public final class StoreOption {
  @Option(
      names = "--store",
      required = true,
      paramLabel = "STORE",
      description = "A folder, or s3://BUCKET/PREFIX.")
  String location;

  @Mixin S3Options s3;

  /**
   * Whether a store was named. It is false only in a command that makes the option optional, with
   * an empty default.
   */
  public boolean isGiven() {
    return !location.isEmpty();
  }

  public S3Options s3() {
    return s3;
  }

  public Storage storage() {
    return StorageLocation.open(s3.locate(location));
  }

  public GraphStore graph() {
    return GraphStore.open(storage().location());
  }

  public ManifestLog log() {
    return new ManifestLog(storage());
  }

  public SnapshotHistory history() {
    return new SnapshotHistory(log());
  }
}
