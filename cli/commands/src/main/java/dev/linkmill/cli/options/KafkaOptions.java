package dev.linkmill.cli.options;

import static java.util.Objects.requireNonNull;

import dev.linkmill.connectors.kafka.KafkaConnection;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a Kafka cluster. */
public final class KafkaOptions {
  @Option(
      names = "--kafka",
      paramLabel = "HOST:PORT",
      description = "A broker, or several with commas.")
  @Nullable String servers;

  @Option(
      names = "--kafka-properties",
      paramLabel = "FILE",
      description = "Settings for Kafka's clients, such as those for TLS and SASL.")
  @Nullable Path properties;

  public boolean isGiven() {
    return servers != null;
  }

  public KafkaConnection connection() {
    return KafkaConnection.of(requireNonNull(servers), properties);
  }
}
