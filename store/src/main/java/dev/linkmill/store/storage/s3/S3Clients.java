package dev.linkmill.store.storage.s3;

import dev.linkmill.LinkmillException;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.SdkSystemSetting;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkClientException;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.regions.providers.AwsRegionProvider;
import software.amazon.awssdk.regions.providers.DefaultAwsRegionProviderChain;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;

/**
 * The clients of one service, which the process shares. They are never closed: they hold no
 * threads, and the JDK drops idle connections.
 *
 * <p>A service that has never answered is likely misnamed, so a request to it fails after few
 * attempts. A service that has answered before is likely to come back, so a request to it is
 * retried for longer.
 */
final class S3Clients {
  private static final int FIRST_CONTACT_ATTEMPTS = 3;
  private static final int ATTEMPTS = 12;
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
  private static final Duration READ_TIMEOUT = Duration.ofSeconds(60);

  private static final Map<S3Settings, S3Clients> SHARED = new ConcurrentHashMap<>();

  private final S3Client firstContact;
  private final S3Client patient;
  private volatile boolean answered;

  private S3Clients(S3Location target) {
    S3Settings settings = target.settings();
    S3ClientBuilder client =
        S3Client.builder()
            .httpClient(
                UrlConnectionHttpClient.builder()
                    .connectionTimeout(CONNECT_TIMEOUT)
                    .socketTimeout(READ_TIMEOUT)
                    .build())
            .region(region(target, new DefaultAwsRegionProviderChain()))
            .credentialsProvider(credentials(target, DefaultCredentialsProvider.builder().build()))
            .forcePathStyle(settings.pathStyle())
            // Many services refuse the SDK's newer checksums and framing. Writes carry an MD5.
            .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
            .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
            .serviceConfiguration(
                service -> service.chunkedEncodingEnabled(false).expectContinueEnabled(false));
    if (settings.endpoint() != null) {
      client.endpointOverride(URI.create(settings.endpoint()));
    }
    firstContact = build(client, FIRST_CONTACT_ATTEMPTS);
    patient = build(client, ATTEMPTS);
  }

  static S3Clients of(S3Location target) {
    return SHARED.computeIfAbsent(target.settings(), unused -> new S3Clients(target));
  }

  <T> T call(Function<S3Client, T> request) {
    T reply = request.apply(answered ? patient : firstContact);
    answered = true;
    return reply;
  }

  static Region region(S3Location target, AwsRegionProvider environment) {
    String given = target.settings().region();
    try {
      return given == null ? environment.getRegion() : Region.of(given);
    } catch (SdkClientException none) {
      throw new LinkmillException(
          "cannot use " + target.name() + ": no region is set; give --s3-region, or set AWS_REGION",
          none);
    }
  }

  static AwsCredentialsProvider credentials(S3Location target, AwsCredentialsProvider environment) {
    try {
      environment.resolveCredentials();
      return environment;
    } catch (SdkClientException none) {
      throw new LinkmillException(
          "cannot use "
              + target.name()
              + ": no AWS credentials were found; set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY,"
              + " or AWS_PROFILE, or run under a role",
          none);
    }
  }

  private static S3Client build(S3ClientBuilder client, int defaultAttempts) {
    int attempts = SdkSystemSetting.AWS_MAX_ATTEMPTS.getIntegerValue().orElse(defaultAttempts);
    return client
        .overrideConfiguration(
            overrides ->
                overrides.retryStrategy(
                    AwsRetryStrategy.standardRetryStrategy().toBuilder()
                        .maxAttempts(attempts)
                        // The circuit breaker would end all retries a few seconds into an outage.
                        .circuitBreakerEnabled(false)
                        .build()))
        .build();
  }
}
