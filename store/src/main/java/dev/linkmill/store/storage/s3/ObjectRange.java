package dev.linkmill.store.storage.s3;

import dev.linkmill.LinkmillException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.exception.RetryableException;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;
import software.amazon.awssdk.services.s3.model.HeadObjectResponse;
import software.amazon.awssdk.services.s3.model.S3Exception;

/**
 * Some bytes of an object, read by one request.
 *
 * @param objectSize the size of the whole object
 * @param version its entity tag
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
record ObjectRange(byte[] bytes, long objectSize, String version) {
  private static final int RANGE_NOT_SATISFIABLE = 416;

  /**
   * Reads the last {@code length} bytes of an object, or all of a shorter one. The result is empty
   * if the object is absent.
   */
  static Optional<ObjectRange> last(S3Location object, int length) {
    return fetch(object, "bytes=-" + length, null);
  }

  /**
   * Reads a range, which is cut off at the object's end. The result is empty if that version has
   * been deleted or replaced.
   */
  static Optional<ObjectRange> range(ObjectVersion object, long offset, int length) {
    Optional<ObjectRange> fetched =
        fetch(object.location(), "bytes=" + offset + "-" + (offset + length - 1), object.tag());
    if (fetched.isPresent()
        && fetched.get().bytes.length != Math.min(length, fetched.get().objectSize - offset)) {
      throw new LinkmillException(
          "cannot read "
              + object.location().name()
              + ": the service did not send the range that was asked for; check --s3-endpoint, and"
              + " any proxy in front of it");
    }
    return fetched;
  }

  /** Returns an object's metadata, or an empty result if the object is absent. */
  static Optional<HeadObjectResponse> head(S3Location object) {
    return S3Requests.send(
        "read",
        object,
        client -> {
          try {
            return Optional.of(
                client.headObject(request -> request.bucket(object.bucket()).key(object.key())));
          } catch (S3Exception refusal) {
            if (S3Requests.isAbsent(refusal)) {
              return Optional.empty();
            }
            throw refusal;
          }
        });
  }

  private static Optional<ObjectRange> fetch(
      S3Location object, String range, @Nullable String version) {
    return S3Requests.send(
        "read",
        object,
        client -> {
          try {
            return Optional.of(
                client.getObject(
                    request ->
                        request
                            .bucket(object.bucket())
                            .key(object.key())
                            .range(range)
                            .ifMatch(version),
                    ObjectRange::receive));
          } catch (S3Exception refusal) {
            if (S3Requests.isAbsent(refusal)
                || refusal.statusCode() == S3Requests.PRECONDITION_FAILED) {
              return Optional.empty();
            } else if (refusal.statusCode() == RANGE_NOT_SATISFIABLE) {
              // An empty object has no range at all.
              return Optional.of(new ObjectRange(new byte[0], 0, ""));
            }
            throw refusal;
          }
        });
  }

  private static ObjectRange receive(GetObjectResponse response, InputStream body) {
    try {
      byte[] bytes = body.readAllBytes();
      // The JDK's client takes a broken connection for the end of the body.
      if (response.contentLength() != null && bytes.length < response.contentLength()) {
        throw new IOException("the reply broke off after " + bytes.length + " bytes");
      }
      String range = response.contentRange();
      long size =
          range == null ? bytes.length : Long.parseLong(range.substring(range.indexOf('/') + 1));
      return new ObjectRange(bytes, size, response.eTag());
    } catch (IOException broken) {
      throw RetryableException.create("the reply broke off", broken);
    }
  }
}
