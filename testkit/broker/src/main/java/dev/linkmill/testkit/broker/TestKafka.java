package dev.linkmill.testkit.broker;

import dev.linkmill.connectors.kafka.KafkaConnection;
import dev.linkmill.demo.broker.EmbeddedKafka;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** One real broker for all tests of a run, and a producer that writes as a crawler would. */
public final class TestKafka {
  private static final EmbeddedKafka BROKER = start();

  private TestKafka() {}

  public static String address() {
    return BROKER.address();
  }

  public static KafkaConnection connection() {
    return KafkaConnection.of(address(), null);
  }

  public static Admin admin() {
    return Admin.create(Map.of("bootstrap.servers", address()));
  }

  public static String newTopic(int partitions) throws Exception {
    return create("links-" + UUID.randomUUID(), partitions);
  }

  public static String create(String topic, int partitions) throws Exception {
    BROKER.createTopic(topic, partitions);
    return topic;
  }

  public static KafkaProducer<String, String> producer(Map<String, Object> settings) {
    Map<String, Object> all = new HashMap<>(settings);
    all.put("bootstrap.servers", address());
    return new KafkaProducer<>(
        all,
        new org.apache.kafka.common.serialization.StringSerializer(),
        new org.apache.kafka.common.serialization.StringSerializer());
  }

  public static void send(String topic, int partition, String... values) throws Exception {
    try (KafkaProducer<String, String> producer = producer(Map.of())) {
      for (String value : values) {
        producer.send(new ProducerRecord<>(topic, partition, null, value)).get();
      }
    }
  }

  private static EmbeddedKafka start() {
    try {
      // Under the build folder, because a broker halts the JVM if its files are deleted first.
      return EmbeddedKafka.start(
          Files.createTempDirectory(Path.of("target").toAbsolutePath(), "kafka-"));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
