package dev.linkmill.store.storage.s3;

import static java.util.Objects.requireNonNullElse;

import dev.linkmill.LinkmillException;
import java.io.IOException;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.function.Function;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** Sends requests to S3, and turns their failures into messages for the user. */
final class S3Requests {
  static final int NOT_FOUND = 404;
  static final int CONFLICT = 409;
  static final int PRECONDITION_FAILED = 412;
  static final int NOT_IMPLEMENTED = 501;

  private static final int MOVED = 301;
  private static final int FORBIDDEN = 403;

  private S3Requests() {}

  /** Sends a request. {@code action} is a verb for the message of a failure, such as "read". */
  static <T> T send(String action, S3Location target, Function<S3Client, T> request) {
    String failed = "cannot " + action + " " + target.name() + ": ";
    try {
      return S3Clients.of(target).call(request);
    } catch (S3Exception refusal) {
      String message = failed + reason(refusal, target);
      throw refusal.statusCode() >= 500 || refusal.isThrottlingException()
          ? new S3UnavailableException(message, refusal)
          : new LinkmillException(message, refusal);
    } catch (SdkException failure) {
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        if (cause instanceof IOException broken) {
          throw new S3UnavailableException(failed + reason(broken, target.settings()), failure);
        }
      }
      throw new S3UnavailableException(failed + failure.getMessage(), failure);
    }
  }

  /** Whether the object or upload is absent, and not its whole bucket. */
  static boolean isAbsent(S3Exception refusal) {
    return refusal.statusCode() == NOT_FOUND && !code(refusal).equals("NoSuchBucket");
  }

  private static String reason(S3Exception refusal, S3Location target) {
    String code = code(refusal);
    Optional<String> region =
        Optional.ofNullable(refusal.awsErrorDetails().sdkHttpResponse())
            .flatMap(response -> response.firstMatchingHeader("x-amz-bucket-region"));
    if (code.equals("NoSuchBucket")) {
      return "there is no bucket " + target.bucket() + " at " + service(target.settings());
    } else if (region.isPresent()
        && (refusal.statusCode() == MOVED || code.equals("AuthorizationHeaderMalformed"))) {
      return "the bucket is in another region; give --s3-region " + region.get();
    } else if (refusal.statusCode() == FORBIDDEN) {
      return "access denied (" + code + "); check the credentials, and what they are allowed";
    }
    String explanation = refusal.awsErrorDetails().errorMessage();
    return service(target.settings())
        + " answered "
        + code
        + (explanation == null ? "" : ": " + explanation);
  }

  private static String reason(IOException failure, S3Settings settings) {
    String cause =
        failure instanceof UnknownHostException
            ? "unknown host "
                + failure.getMessage()
                + (settings.pathStyle() ? "" : "; it may need --s3-path-style")
            : requireNonNullElse(failure.getMessage(), "the connection broke");
    return "no answer from " + service(settings) + " (" + cause + ")";
  }

  private static String code(S3Exception refusal) {
    return requireNonNullElse(
        refusal.awsErrorDetails().errorCode(), "status " + refusal.statusCode());
  }

  private static String service(S3Settings settings) {
    return requireNonNullElse(settings.endpoint(), "the S3 service");
  }
}
