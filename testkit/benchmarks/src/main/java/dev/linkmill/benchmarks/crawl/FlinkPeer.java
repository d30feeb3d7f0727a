package dev.linkmill.benchmarks.crawl;

import dev.linkmill.benchmarks.crawl.CrawlOptions.Peer;
import dev.linkmill.benchmarks.ingest.BenchmarkTopic;
import dev.linkmill.pipeline.run.FlinkRunner;
import dev.linkmill.testkit.peer.PageDigest;
import dev.linkmill.testkit.peer.PeerOutcome;
import dev.linkmill.testkit.peer.PeerTask;
import java.time.Instant;
import java.util.Arrays;
import java.util.Properties;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The process of the two peers that need only Flink: the bare source and the plain job. */
final class FlinkPeer {
  private static final MemorySize ROCKSDB_MEMORY = MemorySize.ofMebiBytes(1024);

  private FlinkPeer() {}

  /** Takes the name of a {@link Peer} and a {@link PeerTask}, and prints a {@link PeerOutcome}. */
  public static void main(String[] arguments) {
    PeerTask task = PeerTask.parse(Arrays.copyOfRange(arguments, 1, arguments.length));
    int status = 0;
    try (FlinkRunner flink = new FlinkRunner(task.parallelism())) {
      StreamExecutionEnvironment job = flink.environment();
      PeerOutcome outcome =
          Peer.valueOf(arguments[0]) == Peer.PLAIN ? storePages(job, task) : dropPages(job, task);
      System.out.println(outcome.toLine());
    } catch (Exception failure) {
      failure.printStackTrace(System.err);
      status = 1;
    }
    // Flink's threads would keep the process alive.
    System.exit(status);
  }

  private static PeerOutcome dropPages(StreamExecutionEnvironment job, PeerTask task)
      throws Exception {
    records(job, task).flatMap(new PageValueParser(/* emit= */ false), PageValueParser.TYPE);
    JobExecutionResult result = job.execute("source");
    Instant ended = Instant.now();
    return new PeerOutcome(
        ended,
        ended,
        new PageDigest(
            result.<Long>getAccumulatorResult(PageValueParser.PAGES),
            result.<Long>getAccumulatorResult(PageValueParser.LINKS),
            /* hash= */ 0));
  }

  private static PeerOutcome storePages(StreamExecutionEnvironment job, PeerTask task)
      throws Exception {
    job.configure(
        new Configuration()
            .set(StateBackendOptions.STATE_BACKEND, "rocksdb")
            .set(TaskManagerOptions.MANAGED_MEMORY_SIZE, ROCKSDB_MEMORY)
            .set(RestartStrategyOptions.RESTART_STRATEGY, "none")
            .set(CheckpointingOptions.INCREMENTAL_CHECKPOINTS, true)
            .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, task.commitEvery()));
    records(job, task)
        .flatMap(new PageValueParser(/* emit= */ true), PageValueParser.TYPE)
        .keyBy(page -> page.f0, Types.STRING)
        .transform("Store pages", Types.VOID, new PageStateOperator(task.merge()));
    job.execute("plain");
    return PageStateOperator.outcome();
  }

  private static DataStream<byte[]> records(StreamExecutionEnvironment job, PeerTask task) {
    job.getConfig().enableObjectReuse();
    Properties consumer = new Properties();
    consumer.putAll(task.consumerSettings());
    return job.fromSource(
        BenchmarkTopic.source(consumer, task.topic()),
        WatermarkStrategy.noWatermarks(),
        "Read Kafka");
  }
}
