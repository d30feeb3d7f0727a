package dev.linkmill.cli.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.cli.TestCommandLine;
import dev.linkmill.demo.crawl.CrawlEvent;
import dev.linkmill.demo.crawl.GraphModel;
import dev.linkmill.pipeline.run.LogFile;
import dev.linkmill.testkit.Eventually;
import dev.linkmill.testkit.RandomEvents;
import dev.linkmill.testkit.broker.TestKafka;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class KafkaIngestTest {
  @TempDir Path folder;

  private Path store;

  @BeforeEach
  void nameStore() {
    store = folder.resolve("store");
  }

  @Test
  void producedFilesAndLaterRecordsAreEachIngestedOnce() throws Exception {
    String topic = "produced-" + UUID.randomUUID();
    List<CrawlEvent> events =
        new ArrayList<>(RandomEvents.generate(3, RandomEvents.nodes("url", 200), 3000));
    Path file =
        Files.write(
            folder.resolve("crawl.jsonl"), events.stream().map(CrawlEvent::toJson).toList());
    TestCommandLine.ok(
        "produce", "--kafka", TestKafka.address(), "--topic", topic, "--partitions", 3, file);
    try (KafkaProducer<String, String> producer = TestKafka.producer(Map.of())) {
      for (CrawlEvent event : RandomEvents.generate(4, RandomEvents.nodes("url", 200), 300)) {
        producer.send(new ProducerRecord<>(topic, event.source(), event.toJson())).get();
        events.add(event);
      }
    }

    TestCommandLine.ok(catchUp(topic));

    assertThat(TestCommandLine.export(store).lines().sorted().toList())
        .isEqualTo(GraphModel.of(events).sortedLines());
    assertThat(TestCommandLine.ok(catchUp(topic))).startsWith("Nothing new");
  }

  @Test
  void malformedRecordsAreListedByOffsetAndTombstonesAndAbortedOnesAreLeftOut() throws Exception {
    String topic = TestKafka.newTopic(1);
    TestKafka.send(topic, 0, "{\"src\":1,\"dst\":2}", "{\"src\":", null, "3\t4");
    try (KafkaProducer<String, String> producer =
        TestKafka.producer(Map.of("transactional.id", topic))) {
      producer.initTransactions();
      producer.beginTransaction();
      producer.send(new ProducerRecord<>(topic, "9\t9")).get();
      producer.abortTransaction();
      producer.beginTransaction();
      producer.send(new ProducerRecord<>(topic, "5\t6")).get();
      producer.commitTransaction();
      producer.beginTransaction();
      producer.send(new ProducerRecord<>(topic, "8\t8")).get();

      assertThat(TestCommandLine.ok(catchUp(topic))).contains("3 links, 1 skipped, 1 rejected");
    }

    assertThat(TestCommandLine.export(store)).isEqualTo("1\t2\n3\t4\n5\t6\n");
    assertThat(TestCommandLine.ok("rejects", "--store", store))
        .startsWith("topic " + topic + ", partition 0, offset 1: ");
  }

  @Test
  void aStartPositionCountsOnlyForTheFirstIngestEvenOnIdlePartitions() throws Exception {
    String topic = TestKafka.newTopic(2);
    TestKafka.send(topic, 0, "1\t2");
    TestCommandLine.ok(catchUp(topic, "--start", "latest"));
    TestKafka.send(topic, 1, "3\t4");

    TestCommandLine.ok(catchUp(topic, "--start", "latest"));

    assertThat(TestCommandLine.export(store)).isEqualTo("3\t4\n");
  }

  @Test
  void aStartTimeTakesTheRecordsFromThenOnInEachTopic() throws Exception {
    String first = TestKafka.newTopic(1);
    String second = TestKafka.newTopic(1);
    Instant time = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    try (KafkaProducer<String, String> producer = TestKafka.producer(Map.of())) {
      producer.send(new ProducerRecord<>(first, 0, time.toEpochMilli() - 1, null, "1\t2")).get();
      producer.send(new ProducerRecord<>(first, 0, time.toEpochMilli(), null, "3\t4")).get();
      producer.send(new ProducerRecord<>(second, 0, time.toEpochMilli() + 1, null, "5\t6")).get();
    }

    TestCommandLine.ok(catchUp(first, "--topic", second, "--start", time));

    assertThat(TestCommandLine.export(store)).isEqualTo("3\t4\n5\t6\n");
  }

  @Test
  void aStreamWarnsOfAFloodOfRejectsAndFindsNewPartitionsAndTopics() throws Exception {
    String prefix = "pattern-" + UUID.randomUUID();
    String first = TestKafka.create(prefix + "-1", 1);
    Path properties =
        Files.writeString(
            folder.resolve("kafka.properties"), "partition.discovery.interval.ms=300\n");
    try (TestCommandLine.Background stream =
            new TestCommandLine.Background(
                "ingest",
                "--store",
                store,
                "--kafka",
                TestKafka.address(),
                "--kafka-properties",
                properties,
                "--topic-pattern",
                prefix + ".*",
                "--seal-every",
                "200ms");
        Admin admin = TestKafka.admin()) {
      TestKafka.send(first, 0, "1\t2");
      stream.awaitExport(store, "1\t2\n");
      // Enough to be nearly all, even if the command sees them together with the first record.
      TestKafka.send(first, 0, Collections.nCopies(20, "a\tb").toArray(String[]::new));
      stream.awaitMessage("Warning: nearly all of the input is rejected");
      admin.createPartitions(Map.of(first, NewPartitions.increaseTo(2))).all().get();
      TestKafka.send(first, 1, "3\t4");
      TestKafka.send(TestKafka.create(prefix + "-2", 1), 0, "5\t6");
      stream.awaitExport(store, "1\t2\n3\t4\n5\t6\n");
    }
  }

  @Test
  void aTopicThatMatchesLaterIsReadFromItsBeginningWhateverTheStart() throws Exception {
    String prefix = "later-" + UUID.randomUUID();
    Object[] command = {
      "ingest",
      "--store",
      store,
      "--kafka",
      TestKafka.address(),
      "--topic-pattern",
      prefix + ".*",
      "--start",
      "latest",
      "--until-caught-up"
    };
    TestKafka.send(TestKafka.create(prefix + "-1", 1), 0, "1\t2");
    TestCommandLine.ok(command);
    TestKafka.send(TestKafka.create(prefix + "-2", 1), 0, "3\t4");

    TestCommandLine.ok(command);

    assertThat(TestCommandLine.export(store)).isEqualTo("3\t4\n");
  }

  @Test
  void aNewStreamOfUnknownRecordsSaysWhyItWaits() throws Exception {
    String topic = TestKafka.newTopic(1);
    TestKafka.send(topic, 0, "{\"here\":1,\"there\":2}");
    try (TestCommandLine.Background stream =
        new TestCommandLine.Background(
            "ingest", "--store", store, "--kafka", TestKafka.address(), "--topic", topic)) {
      stream.awaitMessage("none of the first records is a link event");
    }
  }

  @Test
  void aBacklogOfNearlyAllRejectsFailsAndCanBeReadAgain() throws Exception {
    String topic = TestKafka.newTopic(1);
    TestKafka.send(
        topic, 0, "{\"here\":\"a\",\"there\":\"b\"}", "{\"here\":\"b\",\"there\":\"c\"}");

    assertThat(TestCommandLine.fails(1, catchUp(topic))).contains("nearly all", "offset 0");

    TestCommandLine.ok(catchUp(topic, "--src-field", "here", "--dst-field", "there"));
    assertThat(TestCommandLine.export(store)).isEqualTo("a\tb\nb\tc\n");
  }

  @Test
  void offsetsThatAreGoneStopTheIngestUntilTheUserAgrees() throws Exception {
    String topic = TestKafka.newTopic(2);
    TestKafka.send(topic, 1, "5\t6");
    TestCommandLine.ok(catchUp(topic));
    TestKafka.send(topic, 0, "1\t2", "3\t4");
    try (Admin admin = TestKafka.admin()) {
      admin
          .deleteRecords(Map.of(new TopicPartition(topic, 0), RecordsToDelete.beforeOffset(1)))
          .all()
          .get();
    }

    assertThat(TestCommandLine.fails(1, catchUp(topic)))
        .contains("no longer has the offsets 0 to 0", "--accept-loss");

    assertThat(TestCommandLine.ok(catchUp(topic, "--accept-loss")))
        .startsWith("Ingested 1 record,");
    assertThat(TestCommandLine.export(store)).isEqualTo("3\t4\n5\t6\n");
    TestKafka.send(topic, 0, "a stray record among ids");
    assertThat(TestCommandLine.ok(catchUp(topic))).contains("1 rejected");
    assertThat(TestCommandLine.ok(catchUp(topic, "--again"))).startsWith("Ingested 3 records,");
  }

  @Test
  void retentionOfOnlyATransactionMarkerIsNoLoss() throws Exception {
    String topic = TestKafka.newTopic(1);
    try (KafkaProducer<String, String> producer =
            TestKafka.producer(Map.of("transactional.id", topic));
        Admin admin = TestKafka.admin()) {
      producer.initTransactions();
      producer.beginTransaction();
      producer.send(new ProducerRecord<>(topic, "1\t2")).get();
      producer.commitTransaction();
      // The marker is written after the commit returns, and before the next transaction's record.
      producer.beginTransaction();
      producer.send(new ProducerRecord<>(topic, "3\t4")).get();
      TestCommandLine.ok(catchUp(topic));
      producer.commitTransaction();
      producer.beginTransaction();
      producer.send(new ProducerRecord<>(topic, "5\t6")).get();
      admin
          .deleteRecords(Map.of(new TopicPartition(topic, 0), RecordsToDelete.beforeOffset(2)))
          .all()
          .get();

      TestCommandLine.ok(catchUp(topic));
    }
    assertThat(TestCommandLine.export(store)).isEqualTo("1\t2\n3\t4\n");
  }

  @Test
  void ofTwoIngestsOfOneTopicOneIsStoppedAndNothingAppliesTwice() throws Exception {
    String topic = TestKafka.newTopic(1);
    Object[] command = {
      "ingest",
      "--store",
      store,
      "--kafka",
      TestKafka.address(),
      "--topic",
      topic,
      "--nodes",
      "id",
      "--seal-every",
      "100ms"
    };
    try (TestCommandLine.Background first = new TestCommandLine.Background(command);
        TestCommandLine.Background second = new TestCommandLine.Background(command)) {
      first.awaitMessage("Ingesting into");
      second.awaitMessage("Ingesting into");
      TestKafka.send(topic, 0, "1\t2");
      Eventually.holds("one has stopped", () -> !first.isRunning() || !second.isRunning());
      assertThat((first.isRunning() ? second : first).awaitEnd())
          .contains("another ingest has read the same input");

      TestKafka.send(topic, 0, "3\t4");
      (first.isRunning() ? first : second).awaitExport(store, "1\t2\n3\t4\n");
    }
    assertThat(TestCommandLine.ok("status", "--store", store)).contains("2 records");
  }

  @Test
  void aTopicThatWasMadeAnewIsRefused() throws Exception {
    String topic = TestKafka.newTopic(1);
    TestCommandLine.ok(catchUp(topic));
    try (Admin admin = TestKafka.admin()) {
      admin.deleteTopics(List.of(topic)).all().get();
      Eventually.holds(
          "the topic is gone",
          () ->
              !admin
                  .listTopics()
                  .names()
                  .toCompletionStage()
                  .toCompletableFuture()
                  .join()
                  .contains(topic));
    }
    TestKafka.create(topic, 1);

    assertThat(TestCommandLine.fails(1, catchUp(topic))).contains("made anew");
  }

  @Test
  void aMissingTopicOrAnUnreachableBrokerIsNamedAndMakesNoStore() throws IOException {
    Path impatient =
        Files.writeString(folder.resolve("kafka.properties"), "request.timeout.ms=500\n");
    Path edges = Files.writeString(folder.resolve("edges.tsv"), "1\t2\n");

    assertThat(TestCommandLine.fails(1, catchUp("absent")))
        .contains("Kafka at " + TestKafka.address() + " has no topic 'absent'");
    assertThat(
            TestCommandLine.fails(
                1, "produce", "--kafka", TestKafka.address(), "--topic", "absent", edges))
        .contains("has no topic 'absent'", "--partitions");
    try (Socket bound = new Socket()) {
      // Bound and not listening, so the port refuses, and no one else can take it.
      bound.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      String closed = "127.0.0.1:" + bound.getLocalPort();
      assertThat(
              TestCommandLine.fails(
                  1,
                  "ingest",
                  "--store",
                  store,
                  "--kafka",
                  closed,
                  "--kafka-properties",
                  impatient,
                  "--topic",
                  "links"))
          .contains("cannot reach Kafka at " + closed);
    }
    assertThat(store).doesNotExist();
  }

  @Test
  void secretsReachNoMessageLogOrFileOfTheStore() throws Exception {
    String secret = "hunter" + UUID.randomUUID().toString().replace("-", "");
    String topic = TestKafka.newTopic(1);
    TestKafka.send(topic, 0, "1\t2");
    Path sound =
        Files.writeString(
            folder.resolve("sound.properties"),
            "ssl.truststore.password=" + secret + "\ncustom.token=" + secret + "\n");
    Path broken =
        Files.writeString(
            folder.resolve("broken.properties"),
            "security.protocol=SASL_PLAINTEXT\n"
                + "sasl.mechanism=PLAIN\n"
                + "sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule"
                + " required username=a "
                + secret
                + ";\n");

    assertThat(TestCommandLine.run(catchUp(topic, "--kafka-properties", sound)).toString())
        .contains("status=0")
        .doesNotContain(secret);
    assertThat(TestCommandLine.fails(1, catchUp(topic, "--kafka-properties", broken)))
        .contains("cannot use Kafka")
        .doesNotContain(secret);

    try (Stream<Path> files = Files.walk(store)) {
      for (Path file :
          Stream.concat(files.filter(Files::isRegularFile), Stream.of(Path.of(LogFile.path())))
              .toList()) {
        assertThat(new String(Files.readAllBytes(file), UTF_8).contains(secret))
            .as("%s holds the secret", file)
            .isFalse();
      }
    }
  }

  private Object[] catchUp(String topic, Object... more) {
    return Stream.concat(
            Stream.of(
                "ingest",
                "--store",
                store,
                "--kafka",
                TestKafka.address(),
                "--topic",
                topic,
                "--until-caught-up"),
            Stream.of(more))
        .toArray();
  }
}
