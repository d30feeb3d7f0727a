package dev.linkmill.soak;

import dev.linkmill.demo.crawl.CrawlEvent;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Sends the events to Kafka, on a thread of its own, as far as it has been allowed. */
final class EventSender implements AutoCloseable {
  private final KafkaProducer<String, String> producer;
  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private final List<Iterator<CrawlEvent>> streams;
  private final String topic;
  private CompletableFuture<Void> sending = CompletableFuture.completedFuture(null);
  private long allowed;

  EventSender(String broker, String topic, EventStreams events) {
    this.topic = topic;
    streams = IntStream.range(0, EventStreams.PARTITIONS).mapToObj(events::of).toList();
    // The producer is idempotent and retries for ever, so that offsets count the events
    // across a broker's restart.
    Map<String, Object> settings =
        Map.of(
            "bootstrap.servers",
            broker,
            "enable.idempotence",
            true,
            "delivery.timeout.ms",
            Integer.MAX_VALUE,
            "max.block.ms",
            Integer.MAX_VALUE,
            "batch.size",
            1 << 18,
            "linger.ms",
            50,
            "compression.type",
            "lz4");
    producer =
        new KafkaProducer<>(
            settings,
            new org.apache.kafka.common.serialization.StringSerializer(),
            new org.apache.kafka.common.serialization.StringSerializer());
  }

  /** Sends more events, spread evenly over some time. */
  void allow(long events, Duration over) {
    long first = allowed;
    allowed += events;
    sending = sending.thenRunAsync(() -> send(first, events, over), thread);
  }

  long allowed() {
    return allowed;
  }

  /** Whether all allowed events have been sent. It throws if sending has failed. */
  boolean isIdle() {
    if (sending.isDone()) {
      sending.join();
    }
    return sending.isDone();
  }

  @Override
  public void close() {
    thread.shutdownNow();
    producer.close(Duration.ZERO);
  }

  private void send(long first, long events, Duration over) {
    long start = System.nanoTime();
    for (long sent = 0; sent < events; sent++) {
      int partition = (int) ((first + sent) % EventStreams.PARTITIONS);
      var unused =
          producer.send(
              new ProducerRecord<>(topic, partition, null, streams.get(partition).next().toJson()));
      if (sent % 256 == 0) {
        java.util.concurrent.locks.LockSupport.parkNanos(
            start + over.toNanos() / events * sent - System.nanoTime());
      }
    }
  }
}
