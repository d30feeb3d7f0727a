package dev.linkmill.cli.options;

import dev.linkmill.store.storage.s3.S3Location;
import dev.linkmill.store.storage.s3.S3Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to reach S3, for all the {@code s3://} names of a command. */
public final class S3Options {
  @Option(
      names = "--s3-endpoint",
      paramLabel = "URL",
      description = "The S3 service. Default: AWS_ENDPOINT_URL_S3, or else Amazon's.")
  @Nullable String endpoint;

  @Option(
      names = "--s3-path-style",
      description = "Puts the bucket in the path of a request, not in its host name.")
  boolean pathStyle;

  @Option(
      names = "--s3-region",
      paramLabel = "REGION",
      description = "The bucket's region. Default: AWS_REGION, or else the AWS profile's.")
  @Nullable String region;

  /** Adds the settings to an {@code s3://} name that has none, and leaves all else as it is. */
  public String locate(String argument) {
    return S3Location.isS3(argument)
        ? S3Location.parse(argument).orWith(new S3Settings(endpoint, pathStyle, region)).toString()
        : argument;
  }
}
