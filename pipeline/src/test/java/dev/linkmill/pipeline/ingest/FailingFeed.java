package dev.linkmill.pipeline.ingest;

import dev.linkmill.pipeline.source.BatchingSettings;
import dev.linkmill.pipeline.source.EventFeed;
import dev.linkmill.pipeline.stream.IngestMessage;
import dev.linkmill.pipeline.stream.IngestMessageType;
import dev.linkmill.store.manifest.InputPosition;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.common.state.CheckpointListener;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Fails the job once, some batches after a checkpoint that holds data has completed. */
final class FailingFeed implements EventFeed {
  private static final Map<String, AtomicInteger> FAILURES = new ConcurrentHashMap<>();

  private final String id = UUID.randomUUID().toString();
  private final EventFeed feed;
  private final boolean atStart;

  FailingFeed(EventFeed feed) {
    this(feed, false);
  }

  /** Fails instead as its first task opens, which is before the source has any split. */
  static FailingFeed atStart(EventFeed feed) {
    return new FailingFeed(feed, true);
  }

  private FailingFeed(EventFeed feed, boolean atStart) {
    this.feed = feed;
    this.atStart = atStart;
    FAILURES.put(id, new AtomicInteger());
  }

  @Override
  public Map<String, InputPosition> starts() {
    return feed.starts();
  }

  @Override
  public boolean bounded() {
    return feed.bounded();
  }

  boolean hasFailed() {
    return FAILURES.get(id).get() > 0;
  }

  @Override
  public DataStream<IngestMessage> read(
      StreamExecutionEnvironment environment, BatchingSettings batching) {
    return feed.read(environment, batching).map(new Trap(id, atStart), IngestMessageType.INSTANCE);
  }

  private static final class Trap extends RichMapFunction<IngestMessage, IngestMessage>
      implements CheckpointListener {
    private static final long serialVersionUID = 1;

    private final String id;
    private final boolean atStart;
    private boolean sawData;
    private int checkpointsWithData;

    Trap(String id, boolean atStart) {
      this.id = id;
      this.atStart = atStart;
    }

    @Override
    public void open(OpenContext context) {
      failOnceIf(atStart);
    }

    private void failOnceIf(boolean due) {
      if (due && FAILURES.get(id).getAndIncrement() == 0) {
        throw new IllegalStateException("a failure on purpose");
      }
    }

    @Override
    public IngestMessage map(IngestMessage message) throws InterruptedException {
      if (message instanceof IngestMessage.Report) {
        sawData = true;
        failOnceIf(checkpointsWithData > 0);
        // Spreads a short input over many checkpoints.
        Thread.sleep(60);
      }
      return message;
    }

    @Override
    public void notifyCheckpointComplete(long checkpoint) {
      checkpointsWithData += sawData ? 1 : 0;
    }
  }
}
