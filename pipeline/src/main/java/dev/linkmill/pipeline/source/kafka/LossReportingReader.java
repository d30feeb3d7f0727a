package dev.linkmill.pipeline.source.kafka;

import dev.linkmill.LinkmillException;
import dev.linkmill.pipeline.source.ForwardingReader;
import dev.linkmill.pipeline.stream.IngestMessage;
import java.util.Optional;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.util.ExceptionUtils;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;

/**
 * Fails the job for good when Kafka has lost the offsets that it was to read, since a restart would
 * only ask for them again.
 */
@SuppressWarnings("try") // Flink declares that close throws any exception.
final class LossReportingReader extends ForwardingReader<KafkaPartitionSplit> {
  LossReportingReader(SourceReader<IngestMessage, KafkaPartitionSplit> reader) {
    super(reader);
  }

  @Override
  public InputStatus pollNext(ReaderOutput<IngestMessage> output) throws Exception {
    try {
      return super.pollNext(output);
    } catch (RuntimeException failure) {
      Optional<OffsetOutOfRangeException> lost =
          ExceptionUtils.findThrowable(failure, OffsetOutOfRangeException.class);
      if (lost.isEmpty()) {
        throw failure;
      }
      throw new SuppressRestartsException(
          new LinkmillException(
              "Kafka no longer has the offsets "
                  + lost.get().offsetOutOfRangePartitions()
                  + ", which the job was to read next: retention removed them, or the topic was"
                  + " made anew. The store is intact. Started with no Flink state, the ingest says"
                  + " how to go on"));
    }
  }
}
