package dev.linkmill.store.storage.s3;

import dev.linkmill.LinkmillException;
import dev.linkmill.store.storage.Storage;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import software.amazon.awssdk.services.s3.model.S3Exception;

/**
 * Makes sure that a service refuses to replace an object. A service that ignores the condition
 * would let two commits take one number, and lose the first.
 */
final class ConditionalWriteCheck {
  /** The prefix of the probe object, which is written to test the service and then deleted. */
  static final String PROBE = ".linkmill-probe-";

  private static final Set<S3Location> PASSED = ConcurrentHashMap.newKeySet();

  private ConditionalWriteCheck() {}

  /**
   * Fails unless the service honours conditional writes. A location that has passed is not tested
   * again in this process.
   */
  static void require(S3Location root) {
    if (!PASSED.contains(root) && !passes(root.resolve(PROBE + UUID.randomUUID()))) {
      throw new LinkmillException(
          "cannot write to "
              + root.name()
              + ": the service does not honour If-None-Match, so writers could overwrite each"
              + " other's files. Use one that has conditional writes");
    }
    PASSED.add(root);
  }

  private static boolean passes(S3Location probe) {
    Storage.Content content = output -> output.write(0);
    try {
      S3Upload.create(probe, content);
      boolean replaced = S3Upload.create(probe, content) || S3Upload.createInParts(probe, content);
      deleteIfAllowed(probe);
      return !replaced;
    } catch (LinkmillException failure) {
      if (failure.getCause() instanceof S3Exception refusal
          && refusal.statusCode() == S3Requests.NOT_IMPLEMENTED) {
        return false;
      }
      throw failure;
    }
  }

  private static void deleteIfAllowed(S3Location probe) {
    try {
      S3Storage.delete(probe);
    } catch (LinkmillException leftToExpiry) {
      // A writer need not be allowed to delete.
    }
  }
}
