package dev.linkmill.benchmarks.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkmill.connectors.kafka.KafkaConnection;
import dev.linkmill.demo.broker.EmbeddedKafka;
import dev.linkmill.demo.crawl.CrawlEvent;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** A new topic of JSON events on a real broker. Closing this object deletes the topic. */
final class BenchmarkTopic implements AutoCloseable {
  static final int PARTITIONS = 8;

  private final String name = "links-" + UUID.randomUUID();
  private final String servers;
  private final KafkaProducer<byte[], byte[]> producer;

  BenchmarkTopic(EmbeddedKafka broker) throws ExecutionException, InterruptedException {
    servers = broker.address();
    broker.createTopic(name, PARTITIONS);
    producer =
        new KafkaProducer<>(
            Map.of(
                ProducerConfig.BOOTSTRAP_SERVERS_CONFIG,
                servers,
                ProducerConfig.BATCH_SIZE_CONFIG,
                256 << 10,
                ProducerConfig.LINGER_MS_CONFIG,
                50),
            new ByteArraySerializer(),
            new ByteArraySerializer());
  }

  static int partitionOf(int source) {
    return Math.floorMod(HashCommon.murmurHash3(source), PARTITIONS);
  }

  String name() {
    return name;
  }

  String servers() {
    return servers;
  }

  KafkaConnection connection() {
    return KafkaConnection.of(servers, null);
  }

  /** Sends an event to the partition of its source, which is the number of a page. */
  void send(CrawlEvent event, int source) {
    // A record that is lost shows in the counts, which every benchmark checks.
    var unused =
        producer.send(
            new ProducerRecord<>(name, partitionOf(source), null, event.toJson().getBytes(UTF_8)));
  }

  void flush() {
    producer.flush();
  }

  @Override
  public void close() {
    producer.close();
    try (Admin admin = Admin.create(Map.of(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, servers))) {
      var unused = admin.deleteTopics(List.of(name));
    }
  }
}
