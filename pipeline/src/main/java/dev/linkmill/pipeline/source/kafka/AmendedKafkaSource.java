package dev.linkmill.pipeline.source.kafka;

import dev.linkmill.pipeline.source.ForwardingSource;
import dev.linkmill.pipeline.stream.IngestMessage;
import java.io.IOException;
import java.util.List;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumState;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.jspecify.annotations.Nullable;

/**
 * Flink's Kafka source with two changes. Its readers report lost offsets. And if it is bounded, it
 * also ends after a restore: the connector tells readers that there are no more splits only when it
 * finds new partitions, and a restored one finds none.
 */
final class AmendedKafkaSource extends ForwardingSource<KafkaPartitionSplit, KafkaSourceEnumState> {
  private static final long serialVersionUID = 1;

  AmendedKafkaSource(KafkaSource<IngestMessage> source) {
    super(source);
  }

  @Override
  public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> restoreEnumerator(
      SplitEnumeratorContext<KafkaPartitionSplit> context, KafkaSourceEnumState state)
      throws Exception {
    SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> restored =
        super.restoreEnumerator(context, state);
    return getBoundedness() == Boundedness.BOUNDED && state.initialDiscoveryFinished()
        ? new Ending(restored, context)
        : restored;
  }

  @Override
  public SourceReader<IngestMessage, KafkaPartitionSplit> createReader(SourceReaderContext context)
      throws Exception {
    return new LossReportingReader(super.createReader(context));
  }

  private record Ending(
      SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> enumerator,
      SplitEnumeratorContext<KafkaPartitionSplit> context)
      implements SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> {
    @Override
    public void addReader(int reader) {
      enumerator.addReader(reader);
      context.signalNoMoreSplits(reader);
    }

    @Override
    public void start() {
      enumerator.start();
    }

    @Override
    public void handleSplitRequest(int reader, @Nullable String host) {
      enumerator.handleSplitRequest(reader, host);
    }

    @Override
    public void addSplitsBack(List<KafkaPartitionSplit> splits, int reader) {
      enumerator.addSplitsBack(splits, reader);
    }

    @Override
    public KafkaSourceEnumState snapshotState(long checkpoint) throws Exception {
      return enumerator.snapshotState(checkpoint);
    }

    @Override
    public void close() throws IOException {
      enumerator.close();
    }
  }
}
