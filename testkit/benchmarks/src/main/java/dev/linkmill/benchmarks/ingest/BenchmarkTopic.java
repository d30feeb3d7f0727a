package dev.linkmill.benchmarks.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkmill.connectors.kafka.KafkaConnection;
import dev.linkmill.demo.broker.EmbeddedKafka;
import dev.linkmill.demo.crawl.CrawlEvent;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import org.apache.flink.api.common.serialization.AbstractDeserializationSchema;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** A new topic of JSON events on a real broker. Closing this object deletes the topic. */
public final class BenchmarkTopic implements AutoCloseable {
  static final int PARTITIONS = 8;

  /** A real index page can have more links than fit in the default of 1 MB. */
  private static final int MOST_RECORD_BYTES = 16 << 20;

  private final String name = "links-" + UUID.randomUUID();
  private final String servers;
  private final KafkaProducer<byte[], byte[]> producer;

  public BenchmarkTopic(EmbeddedKafka broker) throws ExecutionException, InterruptedException {
    servers = broker.address();
    broker.createTopic(name, PARTITIONS);
    allowLargeRecords();
    producer =
        new KafkaProducer<>(
            Map.of(
                ProducerConfig.BOOTSTRAP_SERVERS_CONFIG,
                servers,
                ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                MOST_RECORD_BYTES,
                ProducerConfig.BATCH_SIZE_CONFIG,
                256 << 10,
                ProducerConfig.LINGER_MS_CONFIG,
                50),
            new ByteArraySerializer(),
            new ByteArraySerializer());
  }

  /** Returns a Flink source of a topic's values, from its start to its present end. */
  public static KafkaSource<byte[]> source(Properties consumer, String topic) {
    return KafkaSource.<byte[]>builder()
        .setProperties(consumer)
        .setTopics(topic)
        .setStartingOffsets(OffsetsInitializer.earliest())
        .setBounded(OffsetsInitializer.latest())
        .setValueOnlyDeserializer(new RawValues())
        .build();
  }

  static int partitionOf(int source) {
    return Math.floorMod(HashCommon.murmurHash3(source), PARTITIONS);
  }

  public String name() {
    return name;
  }

  public String servers() {
    return servers;
  }

  public KafkaConnection connection() {
    return KafkaConnection.of(servers, null);
  }

  /** Sends an event to the partition of its source, which is the number of a page. */
  public void send(CrawlEvent event, int source) {
    // A record that is lost shows in the counts, which every benchmark checks.
    var unused =
        producer.send(
            new ProducerRecord<>(name, partitionOf(source), null, event.toJson().getBytes(UTF_8)));
  }

  public void flush() {
    producer.flush();
  }

  @Override
  public void close() {
    producer.close();
    try (Admin admin = Admin.create(Map.of(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, servers))) {
      var unused = admin.deleteTopics(List.of(name));
    }
  }

  private void allowLargeRecords() throws ExecutionException, InterruptedException {
    AlterConfigOp raise =
        new AlterConfigOp(
            new ConfigEntry(
                TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Integer.toString(MOST_RECORD_BYTES)),
            AlterConfigOp.OpType.SET);
    try (Admin admin = Admin.create(Map.of(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, servers))) {
      admin
          .incrementalAlterConfigs(
              Map.of(new ConfigResource(ConfigResource.Type.TOPIC, name), List.of(raise)))
          .all()
          .get();
    }
  }

  private static final class RawValues extends AbstractDeserializationSchema<byte[]> {
    private static final long serialVersionUID = 1;

    @Override
    public byte[] deserialize(byte[] value) {
      return value;
    }
  }
}
