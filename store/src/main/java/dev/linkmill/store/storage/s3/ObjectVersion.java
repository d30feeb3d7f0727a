package dev.linkmill.store.storage.s3;

import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import software.amazon.awssdk.services.s3.model.HeadObjectResponse;
import software.amazon.awssdk.services.s3.model.S3Object;

/**
 * An object as it was when it was found. Reading it fails once it is replaced, and never mixes two
 * contents.
 *
 * @param tag its entity tag
 */
public record ObjectVersion(S3Location location, String tag) {
  /** An object, and when it was written. */
  public record Found(ObjectVersion object, Instant written) {}

  /** Finds the object that has exactly this key, if there is one. */
  public static Optional<Found> find(S3Location location) {
    return location.key().equals(location.prefix())
        ? Optional.empty()
        : ObjectRange.head(location).map(head -> found(location, head));
  }

  /** All objects within a prefix at any depth, less the markers that stand for folders. */
  public static List<Found> findWithin(S3Location folder) {
    return S3Listings.objects(folder, folder.prefix()).stream()
        .filter(object -> !object.key().endsWith("/"))
        .flatMap(object -> tagged(folder.withKey(object.key()), object).stream())
        .toList();
  }

  /**
   * Returns a listed object with its entity tag. Some services also list an upload that is under
   * way, with no tag. That is not an object yet, and gives an empty result.
   */
  private static Optional<Found> tagged(S3Location location, S3Object listed) {
    return listed.eTag() == null
        ? ObjectRange.head(location)
            .filter(head -> head.eTag() != null)
            .map(head -> found(location, head))
        : Optional.of(new Found(new ObjectVersion(location, listed.eTag()), listed.lastModified()));
  }

  private static Found found(S3Location location, HeadObjectResponse head) {
    return new Found(new ObjectVersion(location, head.eTag()), head.lastModified());
  }

  /**
   * Opens the object as a stream. An outage is thrown as an {@link S3UnavailableException}, so that
   * no parser mistakes it for bad input.
   */
  public InputStream open() {
    return new ObjectStream(this);
  }
}
