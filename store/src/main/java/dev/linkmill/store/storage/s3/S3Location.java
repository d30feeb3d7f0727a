package dev.linkmill.store.storage.s3;

import dev.linkmill.LinkmillException;
import dev.linkmill.store.storage.Storage;
import java.util.Objects;

/**
 * An object or a prefix, and how to reach it. The text form is {@code s3://bucket/key}, then any
 * settings after the last question mark: {@code ?endpoint=URL&path-style=true&region=REGION}. This
 * class works without the AWS SDK.
 *
 * @param key as it is, with no percent-encoding; empty for the whole bucket
 */
public record S3Location(String bucket, String key, S3Settings settings) {
  private static final String SCHEME = "s3://";

  public static boolean isS3(String location) {
    return location.regionMatches(true, 0, SCHEME, 0, SCHEME.length());
  }

  public static S3Location parse(String location) {
    int mark = location.lastIndexOf('?');
    String[] parts =
        location.substring(SCHEME.length(), mark < 0 ? location.length() : mark).split("/", 2);
    if (!parts[0].matches("[\\w.-]+")) {
      throw new LinkmillException(
          "an S3 name is s3://BUCKET/KEY, with letters, digits, dots and dashes in the bucket's"
              + " name; credentials come from the environment");
    }
    return new S3Location(
        parts[0],
        parts.length > 1 ? parts[1] : "",
        mark < 0 ? S3Settings.NONE : S3Settings.parse(location.substring(mark + 1)));
  }

  /** Returns this location with the given settings, unless it has its own. */
  public S3Location orWith(S3Settings defaults) {
    return settings.equals(S3Settings.NONE) ? new S3Location(bucket, key, defaults) : this;
  }

  public S3Location withKey(String other) {
    return new S3Location(bucket, other, settings);
  }

  /** The prefix of the keys within this location, when it is taken as a folder. */
  public String prefix() {
    return key.isEmpty() || key.endsWith("/") ? key : key + "/";
  }

  /** Whether this location is {@code folder}, or lies within it. */
  public boolean liesWithin(S3Location folder) {
    return Objects.equals(settings.endpoint(), folder.settings.endpoint())
        && bucket.equals(folder.bucket)
        && prefix().startsWith(folder.prefix());
  }

  /** The name of this location in messages, without its settings. */
  public String name() {
    return SCHEME + bucket + (key.isEmpty() ? "" : "/" + key);
  }

  public Storage storage() {
    requireSdk();
    return new S3Storage(withKey(key.replaceFirst("/+$", "")));
  }

  /** The form that {@link #parse} reads. */
  @Override
  public String toString() {
    String query = settings.query();
    return query.isEmpty() && !key.contains("?") ? name() : name() + "?" + query;
  }

  S3Location resolve(String name) {
    return withKey(prefix() + name);
  }

  private void requireSdk() {
    try {
      ClassLoader loader = S3Location.class.getClassLoader();
      loader.loadClass("software.amazon.awssdk.services.s3.S3Client");
      loader.loadClass("software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient");
    } catch (ClassNotFoundException absent) {
      throw new LinkmillException(
          "cannot use "
              + name()
              + " without the AWS SDK: add the dependencies software.amazon.awssdk:s3 and"
              + " software.amazon.awssdk:url-connection-client",
          absent);
    }
  }
}
