package dev.linkmill.store.storage.s3;

import dev.linkmill.LinkmillException;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.store.storage.Storage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.CompletedPart;
import software.amazon.awssdk.services.s3.model.CreateMultipartUploadRequest;
import software.amazon.awssdk.services.s3.model.PutObjectRequest;
import software.amazon.awssdk.services.s3.model.S3Exception;
import software.amazon.awssdk.services.s3.model.UploadPartRequest;

/**
 * Writes an object if its name is free: by one request if it is small, and else in parts, of which
 * one is in memory at a time. The object carries a random token, by which a request that is sent
 * again after a lost reply tells its own object from a rival's, even one with the same bytes.
 */
final class S3Upload extends OutputStream {
  private static final int FIRST_PART_BYTES = 8 << 20;

  /** S3's limit. Parts double in size after each thousand, to 128 MiB, which allows 867 GiB. */
  private static final int MOST_PARTS = 10_000;

  private static final int PARTS_PER_DOUBLING = 1000;
  private static final int MOST_DOUBLINGS = 4;
  private static final int CONFLICT_ATTEMPTS = 8;
  private static final long FIRST_PAUSE_MILLIS = 50;
  private static final String TOKEN = "linkmill-write";
  private static final String IF_ABSENT = "*";

  private final S3Location object;
  private final String token = UUID.randomUUID().toString();
  private final ByteWriter buffer = new ByteWriter();
  private final List<CompletedPart> parts = new ArrayList<>();

  /** Set while the service holds parts that are not yet an object. */
  private @Nullable String uploadId;

  private S3Upload(S3Location object) {
    this.object = object;
  }

  /** Writes an object, and returns false if the name was taken. */
  static boolean create(S3Location object, Storage.Content content) {
    return new S3Upload(object).send(content, /* inParts= */ false);
  }

  /**
   * Writes an object by a multipart upload, whatever its size, and returns false if the name was
   * taken.
   */
  static boolean createInParts(S3Location object, Storage.Content content) {
    return new S3Upload(object).send(content, /* inParts= */ true);
  }

  static void abort(S3Location object, String uploadId) {
    S3Requests.send(
        "drop an unfinished upload of",
        object,
        client ->
            accepted(
                () ->
                    client.abortMultipartUpload(
                        request ->
                            request.bucket(object.bucket()).key(object.key()).uploadId(uploadId))));
  }

  @Override
  public void write(int value) {
    makeRoom();
    buffer.writeByte(value);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    for (int done = 0; done < length; ) {
      int count = Math.min(makeRoom(), length - done);
      buffer.writeBytes(bytes, offset + done, count);
      done += count;
    }
  }

  private boolean send(Storage.Content content, boolean inParts) {
    try {
      content.writeTo(this);
      return (inParts || !parts.isEmpty()) ? joinParts() : putWhole();
    } catch (IOException failure) {
      throw LinkmillException.of("write", object.name(), failure);
    } finally {
      dropParts();
    }
  }

  private int makeRoom() {
    if (buffer.size() == partBytes()) {
      sendPart();
    }
    return partBytes() - buffer.size();
  }

  private int partBytes() {
    return FIRST_PART_BYTES << Math.min(parts.size() / PARTS_PER_DOUBLING, MOST_DOUBLINGS);
  }

  private boolean putWhole() {
    PutObjectRequest request =
        PutObjectRequest.builder()
            .bucket(object.bucket())
            .key(object.key())
            .ifNoneMatch(IF_ABSENT)
            .metadata(Map.of(TOKEN, token))
            .contentMD5(md5())
            .build();
    for (int attempt = 0; attempt < CONFLICT_ATTEMPTS; attempt++) {
      Optional<Boolean> won = publish(client -> client.putObject(request, body()));
      if (won.isPresent()) {
        return won.get();
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(FIRST_PAUSE_MILLIS << attempt));
    }
    throw disturbed();
  }

  /**
   * Completes the multipart upload. It is not tried again after a conflict, because S3 then needs
   * all parts again, and they are no longer in memory.
   */
  private boolean joinParts() {
    sendPart();
    return publish(
            client -> {
              client.completeMultipartUpload(
                  request ->
                      request
                          .bucket(object.bucket())
                          .key(object.key())
                          .uploadId(uploadId)
                          .ifNoneMatch(IF_ABSENT)
                          .multipartUpload(upload -> upload.parts(parts)));
              uploadId = null;
            })
        .orElseThrow(this::disturbed);
  }

  /**
   * Sends the request that creates the object, and returns whether this upload won the name. The
   * result is empty if the request was refused and yet no object has the name.
   */
  private Optional<Boolean> publish(Consumer<S3Client> request) {
    return S3Requests.send("write", object, client -> accepted(() -> request.accept(client)))
        ? Optional.of(true)
        : ObjectRange.head(object).map(winner -> token.equals(winner.metadata().get(TOKEN)));
  }

  private void sendPart() {
    if (parts.size() == MOST_PARTS) {
      throw new LinkmillException(
          "cannot write " + object.name() + ": it needs more than " + MOST_PARTS + " parts");
    } else if (uploadId == null) {
      CreateMultipartUploadRequest start =
          CreateMultipartUploadRequest.builder()
              .bucket(object.bucket())
              .key(object.key())
              .metadata(Map.of(TOKEN, token))
              .build();
      uploadId =
          S3Requests.send("write", object, client -> client.createMultipartUpload(start))
              .uploadId();
    }
    UploadPartRequest part =
        UploadPartRequest.builder()
            .bucket(object.bucket())
            .key(object.key())
            .uploadId(uploadId)
            .partNumber(parts.size() + 1)
            .contentMD5(md5())
            .build();
    String tag = S3Requests.send("write", object, client -> client.uploadPart(part, body())).eTag();
    parts.add(CompletedPart.builder().partNumber(part.partNumber()).eTag(tag).build());
    buffer.clear();
  }

  private void dropParts() {
    try {
      if (uploadId != null) {
        abort(object, uploadId);
      }
    } catch (LinkmillException leftToExpiry) {
      // A failure to clean up must not hide the outcome of the write. Expiry removes the parts
      // later.
    }
  }

  /**
   * Runs a request, and returns false if another request came first. That may have been an earlier
   * attempt of the same request.
   */
  private static boolean accepted(Runnable request) {
    try {
      request.run();
      return true;
    } catch (S3Exception refusal) {
      if (refusal.statusCode() == S3Requests.PRECONDITION_FAILED
          || refusal.statusCode() == S3Requests.CONFLICT
          || S3Requests.isAbsent(refusal)) {
        return false;
      }
      throw refusal;
    }
  }

  private LinkmillException disturbed() {
    return new LinkmillException(
        "cannot write "
            + object.name()
            + ": another request for that name cancelled the upload; try again");
  }

  private RequestBody body() {
    return RequestBody.fromContentProvider(
        () -> new ByteArrayInputStream(buffer.array(), 0, buffer.size()),
        buffer.size(),
        "application/octet-stream");
  }

  private String md5() {
    try {
      MessageDigest digest = MessageDigest.getInstance("MD5");
      digest.update(buffer.array(), 0, buffer.size());
      return Base64.getEncoder().encodeToString(digest.digest());
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
