package dev.linkmill.store.storage.s3;

import dev.linkmill.LinkmillException;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How to reach a service. A setting that is null comes from the AWS SDK's environment. Credentials
 * always come from there, because these settings are written to logs and checkpoints and so must
 * hold no secret.
 */
public record S3Settings(@Nullable String endpoint, boolean pathStyle, @Nullable String region) {
  static final S3Settings NONE = new S3Settings(null, false, null);

  private static final Pattern ENDPOINT =
      Pattern.compile("https?://([\\w.-]+|\\[[\\p{XDigit}:.]+])(:\\d{1,5})?(/[\\w.~/-]*)?");
  private static final Pattern REGION = Pattern.compile("[\\w-]+");

  public S3Settings {
    // The value is not repeated, since a password may be what is wrong with it.
    if (endpoint != null && !ENDPOINT.matcher(endpoint).matches()) {
      throw new LinkmillException(
          "an S3 endpoint is http://HOST[:PORT] or https://HOST[:PORT], with no user or password");
    } else if (region != null && !REGION.matcher(region).matches()) {
      throw new LinkmillException("'" + region + "' is no S3 region, such as eu-west-1");
    }
  }

  static S3Settings parse(String query) {
    String endpoint = null;
    boolean pathStyle = false;
    String region = null;
    for (String setting : query.split("&", -1)) {
      String value = setting.substring(setting.indexOf('=') + 1);
      if (setting.startsWith("endpoint=")) {
        endpoint = value;
      } else if (setting.matches("path-style=(true|false)")) {
        pathStyle = Boolean.parseBoolean(value);
      } else if (setting.startsWith("region=")) {
        region = value;
      } else if (!setting.isEmpty()) {
        throw new LinkmillException(
            "only endpoint=URL, path-style=true and region=REGION may follow the ? of an s3://"
                + " name; if the ? is part of the key, add another at the end");
      }
    }
    return new S3Settings(endpoint, pathStyle, region);
  }

  String query() {
    StringJoiner query = new StringJoiner("&");
    if (endpoint != null) {
      query.add("endpoint=" + endpoint);
    }
    if (pathStyle) {
      query.add("path-style=true");
    }
    if (region != null) {
      query.add("region=" + region);
    }
    return query.toString();
  }
}
