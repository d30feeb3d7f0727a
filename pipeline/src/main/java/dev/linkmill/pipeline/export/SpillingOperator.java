package dev.linkmill.pipeline.export;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/** Gathers all of a task's input on disk, and then runs a step on it. */
final class SpillingOperator extends AbstractStreamOperator<ExportRecord>
    implements OneInputStreamOperator<ExportRecord, ExportRecord>, BoundedOneInput {
  private static final long serialVersionUID = 1;

  /** The work of one task. */
  interface Step extends Serializable {
    void run(SpilledRecords spilled, Consumer<ExportRecord> output, RuntimeContext task)
        throws IOException;
  }

  private final Step step;
  private transient @Nullable SpilledRecords spilled;

  private SpillingOperator(Step step) {
    this.step = step;
  }

  static DataStream<ExportRecord> of(
      String name, int parallelism, DataStream<ExportRecord> input, Step step) {
    return input
        .transform(name, ExportRecord.TYPE, new SpillingOperator(step))
        .setParallelism(parallelism);
  }

  @Override
  public void open() throws IOException {
    spilled =
        new SpilledRecords(
            getContainingTask()
                .getEnvironment()
                .getIOManager()
                .createChannel()
                .getPathFile()
                .toPath());
  }

  @Override
  public void processElement(StreamRecord<ExportRecord> record) {
    requireNonNull(spilled).add(record.getValue());
  }

  @Override
  public void endInput() throws IOException {
    step.run(
        requireNonNull(spilled),
        record -> output.collect(new StreamRecord<>(record)),
        getRuntimeContext());
  }

  @Override
  public void close() throws Exception {
    if (spilled != null) {
      spilled.close();
    }
    super.close();
  }
}
