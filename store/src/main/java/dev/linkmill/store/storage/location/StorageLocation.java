package dev.linkmill.store.storage.location;

import dev.linkmill.LinkmillException;
import dev.linkmill.store.storage.LocalStorage;
import dev.linkmill.store.storage.Storage;
import dev.linkmill.store.storage.s3.S3Location;
import java.nio.file.Path;

/** Chooses the {@link Storage} for a location as users write it. */
public final class StorageLocation {
  private StorageLocation() {}

  /**
   * Returns the storage for a folder or an {@link S3Location}. This is cheap, and accesses neither
   * the disk nor the network.
   */
  public static Storage open(String location) {
    if (S3Location.isS3(location)) {
      return S3Location.parse(location).storage();
    } else if (location.matches("[a-zA-Z][a-zA-Z0-9+.-]*://.*")) {
      throw new LinkmillException(
          "cannot use " + location + ": it is neither a folder nor s3://BUCKET/PREFIX");
    }
    return new LocalStorage(Path.of(location));
  }
}
