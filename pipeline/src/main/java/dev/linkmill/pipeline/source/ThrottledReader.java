package dev.linkmill.pipeline.source;

import dev.linkmill.LinkmillException;
import dev.linkmill.pipeline.metrics.MetricGroups;
import dev.linkmill.pipeline.run.OperatorNotices;
import dev.linkmill.pipeline.stream.IngestMessage;
import dev.linkmill.pipeline.stream.ReaderAvailability;
import dev.linkmill.store.compaction.TieredCompaction;
import dev.linkmill.store.manifest.ManifestLog;
import dev.linkmill.store.storage.location.StorageLocation;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SourceSplit;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.metrics.Counter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds a reader back while compaction is behind. The reader merely reports that no input is
 * available, so checkpoint barriers still pass. They would be stuck behind a full network buffer.
 */
@SuppressWarnings("try") // Flink declares that close throws any exception.
final class ThrottledReader<S extends SourceSplit> extends ForwardingReader<S> {
  private static final Logger LOG = LoggerFactory.getLogger(ThrottledReader.class);
  private static final long NOTICE_AFTER_MILLIS = 30_000;

  private final ManifestLog log;
  private final Counter throttledMillis;
  private final boolean tells;
  private final CompactionThrottle throttle = new CompactionThrottle();
  private final ReaderAvailability released = new ReaderAvailability();
  private long behindMillis;

  ThrottledReader(
      SourceReader<IngestMessage, S> reader, SourceReaderContext context, String store) {
    super(reader);
    log = new ManifestLog(StorageLocation.open(store));
    throttledMillis = MetricGroups.groupOf(context.metricGroup()).counter("throttledMillis");
    tells = context.getIndexOfSubtask() == 0;
  }

  @Override
  public InputStatus pollNext(ReaderOutput<IngestMessage> output) throws Exception {
    return throttle.isWaiting() ? InputStatus.NOTHING_AVAILABLE : super.pollNext(output);
  }

  @Override
  public CompletableFuture<Void> isAvailable() {
    return throttle.isWaiting() ? released.future() : super.isAvailable();
  }

  @Override
  public void notifyCheckpointComplete(long checkpoint) throws Exception {
    super.notifyCheckpointComplete(checkpoint);
    boolean behind = isBehind();
    long waited = throttle.update(behind, System.currentTimeMillis());
    throttledMillis.inc(waited);
    if (tells
        && behindMillis < NOTICE_AFTER_MILLIS
        && behindMillis + waited >= NOTICE_AFTER_MILLIS) {
      OperatorNotices.tell(
          "The ingest is slowed down until compaction catches up. If no compactor runs, start"
              + " `linkmill compact --follow`");
    }
    behindMillis = behind ? behindMillis + waited : 0;
    if (throttle.isWaiting()) {
      released.reset();
    } else {
      released.signal();
    }
  }

  private boolean isBehind() {
    try {
      return TieredCompaction.isBehind(log.latest());
    } catch (LinkmillException unreadable) {
      // If the failure lasts, the committer reports it.
      LOG.warn("Cannot tell whether compaction is behind: {}", unreadable.getMessage());
      return throttle.isWaiting();
    }
  }
}
