package dev.linkmill.connectors.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.linkmill.LinkmillException;
import java.io.IOException;
import java.io.Serializable;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * How to reach a Kafka cluster. The settings may hold secrets, which this class keeps out of its
 * messages.
 */
public final class KafkaConnection implements Serializable {
  private static final long serialVersionUID = 1;

  static final Duration TIMEOUT = Duration.ofSeconds(10);

  private static final Pattern SECRET_KEY =
      Pattern.compile("password|secret|jaas|\\.key$|credential");
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");

  /** An action that uses Kafka's clients. */
  interface Call<T> {
    T run() throws ExecutionException, InterruptedException;
  }

  private final String servers;
  private final Properties given;

  private KafkaConnection(String servers, Properties given) {
    this.servers = servers;
    this.given = given;
  }

  /**
   * Reads the properties, and contacts no broker yet.
   *
   * @param servers {@code host:port}, or several with commas
   * @param propertiesFile further settings of Kafka's clients, such as those for TLS and SASL
   */
  public static KafkaConnection of(String servers, @Nullable Path propertiesFile) {
    return new KafkaConnection(
        servers, propertiesFile == null ? new Properties() : load(propertiesFile));
  }

  /** Settings for a consumer that sees only committed records, and never moves by itself. */
  public Properties consumerProperties() {
    Properties properties = properties();
    properties.putIfAbsent(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, "10000");
    // Kafka's default is a fixed 64 KB, so that a fetch takes many reads. This lets the system size
    // it.
    properties.putIfAbsent(ConsumerConfig.RECEIVE_BUFFER_CONFIG, "-1");
    properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
    properties.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false");
    properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false");
    return properties;
  }

  Properties properties() {
    Properties properties = new Properties();
    properties.putAll(given);
    properties.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, servers);
    return properties;
  }

  Admin admin() {
    Properties properties = properties();
    String request =
        properties.getProperty(
            CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG, Long.toString(TIMEOUT.toMillis()));
    properties.put(CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG, request);
    properties.putIfAbsent(CommonClientConfigs.DEFAULT_API_TIMEOUT_MS_CONFIG, request);
    return Admin.create(properties);
  }

  /**
   * Runs an action, and turns a failure of Kafka's clients into a message for the user. The cause
   * is dropped, because it may quote a secret.
   */
  <T> T call(Call<T> call) {
    try {
      return call.run();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new LinkmillException("interrupted while waiting for " + this);
    } catch (ExecutionException | KafkaException failure) {
      throw explain(failure);
    }
  }

  LinkmillException explain(Exception failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    if (root instanceof TimeoutException) {
      return new LinkmillException(
          "cannot reach "
              + this
              + ": no broker answered in time. Check the address, that the broker runs, and whether"
              + " it needs TLS or SASL (--kafka-properties)");
    }
    String reason =
        root instanceof IOException
            ? root.toString()
            : requireNonNullElse(root.getMessage(), root.toString());
    return new LinkmillException("cannot use " + this + ": " + withoutSecrets(reason));
  }

  @Override
  public String toString() {
    return "Kafka at " + servers;
  }

  /**
   * Masks the secrets in a message. It works word by word, because a parser's error may quote only
   * a part of a secret.
   */
  private String withoutSecrets(String message) {
    Set<String> secretWords =
        given.stringPropertyNames().stream()
            .filter(key -> SECRET_KEY.matcher(key).find())
            .flatMap(key -> WORD.matcher(given.getProperty(key)).results())
            .map(MatchResult::group)
            .filter(word -> !word.equals("username") && !word.equals("password"))
            .collect(Collectors.toSet());
    return WORD.matcher(message)
        .replaceAll(word -> secretWords.contains(word.group()) ? "***" : word.group());
  }

  private static Properties load(Path file) {
    try {
      byte[] bytes = Files.readAllBytes(file);
      boolean wide = bytes.length > 1 && (bytes[0] & bytes[1] & 0xfe) == 0xfe;
      String text = new String(bytes, wide ? StandardCharsets.UTF_16 : UTF_8);
      if (!wide && text.contains("\uFFFD")) {
        // Not UTF-8, so it is in the encoding that Kafka's own tools read.
        text = new String(bytes, StandardCharsets.ISO_8859_1);
      }
      Properties properties = new Properties();
      properties.load(new StringReader(text.startsWith("\uFEFF") ? text.substring(1) : text));
      return properties;
    } catch (IOException failure) {
      throw LinkmillException.of("read", file, failure);
    } catch (IllegalArgumentException badEscape) {
      throw new LinkmillException(
          file
              + " has a backslash before a u that starts no Unicode escape; write a backslash"
              + " twice");
    }
  }
}
