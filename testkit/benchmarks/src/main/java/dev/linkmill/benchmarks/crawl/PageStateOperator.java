package dev.linkmill.benchmarks.crawl;

import dev.linkmill.testkit.peer.PageDigest;
import dev.linkmill.testkit.peer.PeerOutcome;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.state.rocksdb.RocksDBKeyedStateBackend;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * The plain job's state: one RocksDB value for each page. After the final checkpoint it compacts
 * the state and reads it back. Its subtasks report through static fields, so a process can run one
 * such job.
 */
@SuppressWarnings("NullAway.Init") // Flink calls open first.
final class PageStateOperator extends AbstractStreamOperator<Void>
    implements OneInputStreamOperator<Tuple2<String, byte[]>, Void> {
  private static final long serialVersionUID = 1;
  private static final Queue<PeerOutcome> OUTCOMES = new ConcurrentLinkedQueue<>();
  private static final Semaphore MERGED_SUBTASKS = new Semaphore(0);

  private final ValueStateDescriptor<byte[]> pages =
      new ValueStateDescriptor<>("pages", byte[].class);
  private final boolean merge;
  private transient ValueState<byte[]> page;
  private transient Instant committed;
  private transient boolean finished;

  PageStateOperator(boolean merge) {
    this.merge = merge;
  }

  /** Combines the outcomes of the subtasks, once the job has ended. */
  static PeerOutcome outcome() {
    return new PeerOutcome(
        latest(PeerOutcome::committed),
        latest(PeerOutcome::merged),
        OUTCOMES.stream().map(PeerOutcome::held).reduce(PageDigest.EMPTY, PageDigest::plus));
  }

  @Override
  public void open() throws Exception {
    page = getPartitionedState(pages);
  }

  @Override
  public void processElement(StreamRecord<Tuple2<String, byte[]>> element) throws Exception {
    page.update(element.getValue().f1);
  }

  @Override
  public void notifyCheckpointComplete(long checkpoint) throws Exception {
    committed = Instant.now();
    super.notifyCheckpointComplete(checkpoint);
  }

  @Override
  public void finish() {
    finished = true;
  }

  /** Flink closes a finished operator only after its final checkpoint is complete. */
  @Override
  public void close() throws Exception {
    if (finished) {
      RocksDBKeyedStateBackend<String> state =
          (RocksDBKeyedStateBackend<String>) this.<String>getKeyedStateBackend();
      if (merge) {
        state.compactState(pages);
      }
      Instant merged = Instant.now();
      awaitOtherSubtasks();
      OUTCOMES.add(new PeerOutcome(committed, merged, digest(state)));
    }
    super.close();
  }

  /** Reading back must not begin while another subtask's compaction is being measured. */
  private void awaitOtherSubtasks() throws InterruptedException {
    int subtasks = getRuntimeContext().getTaskInfo().getNumberOfParallelSubtasks();
    MERGED_SUBTASKS.release();
    MERGED_SUBTASKS.acquire(subtasks);
    MERGED_SUBTASKS.release(subtasks);
  }

  private PageDigest digest(RocksDBKeyedStateBackend<String> state) throws Exception {
    List<PageDigest> digests = new ArrayList<>();
    state.applyToAllKeys(
        VoidNamespace.INSTANCE,
        VoidNamespaceSerializer.INSTANCE,
        pages,
        (source, value) -> digests.add(PageDigest.of(source, PageValue.targets(value.value()))));
    return digests.stream().reduce(PageDigest.EMPTY, PageDigest::plus);
  }

  private static Instant latest(Function<PeerOutcome, Instant> moment) {
    return OUTCOMES.stream().map(moment).max(Comparator.naturalOrder()).orElseThrow();
  }
}
