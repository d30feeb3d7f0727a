package dev.linkmill.store.storage.s3;

import java.util.List;
import java.util.stream.Stream;
import software.amazon.awssdk.services.s3.model.CommonPrefix;
import software.amazon.awssdk.services.s3.model.ListMultipartUploadsRequest;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Request;
import software.amazon.awssdk.services.s3.model.MultipartUpload;
import software.amazon.awssdk.services.s3.model.S3Object;

/** Lists a bucket, through all pages of the answer. */
final class S3Listings {
  private S3Listings() {}

  /** The objects and folders right within a folder, from a name on, in no order. */
  static List<String> children(S3Location folder, String after) {
    String prefix = folder.prefix();
    ListObjectsV2Request request =
        request(folder, prefix)
            .delimiter("/")
            .startAfter(after.isEmpty() ? null : prefix + after)
            .build();
    return S3Requests.send(
        "list",
        folder,
        client ->
            client.listObjectsV2Paginator(request).stream()
                .flatMap(
                    page ->
                        Stream.concat(
                            page.contents().stream().map(S3Object::key),
                            page.commonPrefixes().stream().map(CommonPrefix::prefix)))
                .map(key -> key.substring(prefix.length()).replace("/", ""))
                .toList());
  }

  /** The objects in a folder, at any depth, whose keys start with {@code keyStart}. */
  static List<S3Object> objects(S3Location folder, String keyStart) {
    ListObjectsV2Request request = request(folder, keyStart).build();
    return S3Requests.send(
        "list",
        folder,
        client -> client.listObjectsV2Paginator(request).contents().stream().toList());
  }

  static List<MultipartUpload> unfinishedUploads(S3Location folder) {
    ListMultipartUploadsRequest request =
        ListMultipartUploadsRequest.builder()
            .bucket(folder.bucket())
            .prefix(folder.prefix())
            .build();
    return S3Requests.send(
        "list the unfinished uploads of",
        folder,
        client -> client.listMultipartUploadsPaginator(request).uploads().stream().toList());
  }

  private static ListObjectsV2Request.Builder request(S3Location folder, String keyStart) {
    return ListObjectsV2Request.builder().bucket(folder.bucket()).prefix(keyStart);
  }
}
