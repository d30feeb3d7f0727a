package dev.linkmill.cli.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.connectors.input.InputOptions;
import dev.linkmill.connectors.kafka.ResumePolicy;
import dev.linkmill.connectors.kafka.StartPosition;
import dev.linkmill.connectors.kafka.TopicBacklog;
import dev.linkmill.connectors.kafka.TopicSubscription;
import dev.linkmill.pipeline.ingest.IngestJob;
import dev.linkmill.pipeline.ingest.IngestSettings;
import dev.linkmill.pipeline.run.FlinkRunner;
import dev.linkmill.pipeline.source.BatchingSettings;
import dev.linkmill.pipeline.source.EventFeed;
import dev.linkmill.pipeline.source.file.FileQueue;
import dev.linkmill.pipeline.source.file.FileSplit;
import dev.linkmill.pipeline.source.kafka.KafkaFeed;
import dev.linkmill.pipeline.stream.IngestMessage;
import dev.linkmill.pipeline.stream.JsonSerializer;
import dev.linkmill.store.GraphStore;
import dev.linkmill.store.compaction.TieredCompaction;
import dev.linkmill.store.history.RetentionPolicy;
import dev.linkmill.store.key.KeyKind;
import dev.linkmill.store.manifest.InputPosition;
import dev.linkmill.store.manifest.ManifestLog;
import dev.linkmill.store.storage.location.StorageLocation;
import dev.linkmill.testkit.Eventually;
import dev.linkmill.testkit.broker.TestKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What version 1 left in Flink's state and in Kafka. */
@Timeout(300)
class StoredStateTest {
  private static final String TOPIC = "version-1";
  private static final int RECORDS_PER_PARTITION = 100;

  @Test
  void aSavepointGoesOnWithItsOffsetsAndItsUnsealedEvents(@TempDir Path folder) throws Exception {
    String store = VersionOne.copy("savepoint-store", folder).toString();
    ManifestLog log = new ManifestLog(StorageLocation.open(store));
    long sealed = log.latest().tally().records();
    TestKafka.create(TOPIC, 2);
    String[] alreadyRead =
        Collections.nCopies(RECORDS_PER_PARTITION, "https://read.test/\thttps://twice.test/")
            .toArray(String[]::new);
    TestKafka.send(TOPIC, 0, alreadyRead);
    TestKafka.send(TOPIC, 1, alreadyRead);
    TestKafka.send(TOPIC, 1, "https://after.test/\thttps://savepoint.test/");

    try (FlinkRunner flink = new FlinkRunner(1)) {
      flink
          .environment()
          .configure(
              new Configuration()
                  .set(
                      StateRecoveryOptions.SAVEPOINT_PATH,
                      VersionOne.copy("savepoint", folder).toString()));
      IngestJob.build(
          flink.environment(),
          feed(),
          new IngestSettings(
              store,
              KeyKind.URL,
              0,
              true,
              Duration.ofMillis(100),
              1 << 20,
              1 << 20,
              new TieredCompaction(Duration.ofDays(36_500), Long.MAX_VALUE),
              new RetentionPolicy(Duration.ofDays(1), 100, Duration.ofDays(1))));
      JobClient job = flink.environment().executeAsync();
      CompletableFuture<?> ended = job.getJobExecutionResult();
      Eventually.holds(
          "the new event is committed",
          () -> ended.isDone() || log.latest().tally().records() > 2 * RECORDS_PER_PARTITION);
      assertThat(ended).isNotDone();
      job.cancel().get();
      ended.exceptionally(cancelled -> null).get();
    }

    assertThat(sealed).isBetween(1L, 2L * RECORDS_PER_PARTITION - 1);
    List<String> expected = new ArrayList<>(VersionOne.lines("savepoint.tsv"));
    expected.add("https://after.test/\thttps://savepoint.test/");
    assertThat(
            GraphStore.open(store)
                .snapshot()
                .pages()
                .flatMap(page -> page.links().stream().map(target -> page.node() + "\t" + target)))
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void aQueueOfFilesIsRestored() throws IOException {
    InputPosition begun = new InputPosition("b.warc", 7, InputPosition.State.OPEN);
    assertThat(
            new JsonSerializer<>(FileQueue.class)
                .deserialize(1, Files.readAllBytes(VersionOne.file("file-queue.json"))))
        .isEqualTo(
            new FileQueue(
                List.of(
                    new FileSplit(1, "s3://crawls/b.warc", "tag", "b.warc", "file:b", begun, 9)),
                2,
                Set.of("file:b"),
                Map.of("b.warc", "tag")));
  }

  /**
   * Returns a feed that hides the topic's id, since a new topic cannot be given the id of the one
   * that version 1 read.
   */
  private static EventFeed feed() {
    TopicSubscription subscription = TopicSubscription.of(List.of(TOPIC));
    TopicBacklog backlog =
        TopicBacklog.find(
            TestKafka.connection(),
            subscription,
            Map.of(),
            ResumePolicy.EXACT,
            StartPosition.EARLIEST);
    EventFeed kafka =
        new KafkaFeed(backlog, subscription, InputOptions.DEFAULT, /* bounded= */ false);
    return new EventFeed() {
      @Override
      public DataStream<IngestMessage> read(
          StreamExecutionEnvironment environment, BatchingSettings batching) {
        return kafka.read(environment, batching);
      }

      @Override
      public boolean bounded() {
        return false;
      }
    };
  }
}
