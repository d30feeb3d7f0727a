package dev.linkmill.pipeline.stream;

import dev.linkmill.codec.io.ByteSource;
import dev.linkmill.pipeline.stream.IngestMessage.Batch;
import dev.linkmill.store.manifest.CheckedJson;
import java.io.IOException;
import java.util.List;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.base.TypeSerializerSingleton;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/**
 * Sends a batch as it is, and the rare messages as JSON. Checkpoints are aligned, so no message is
 * ever stored in one.
 */
final class IngestMessageSerializer extends TypeSerializerSingleton<IngestMessage> {
  private static final long serialVersionUID = 1;

  private static final List<Class<? extends IngestMessage>> TYPES =
      List.of(
          Batch.class,
          IngestMessage.Fetched.class,
          IngestMessage.Report.class,
          IngestMessage.SealRequest.class,
          IngestMessage.SealNotice.class,
          IngestMessage.Chunk.class);

  @Override
  public void serialize(IngestMessage message, DataOutputView output) throws IOException {
    output.writeByte(TYPES.indexOf(message.getClass()));
    if (message instanceof Batch batch) {
      output.writeInt(batch.route());
      output.writeInt(batch.rank());
      BytePrimitiveArraySerializer.INSTANCE.serialize(batch.table(), output);
    } else {
      BytePrimitiveArraySerializer.INSTANCE.serialize(CheckedJson.write(message), output);
    }
  }

  @Override
  public IngestMessage deserialize(DataInputView input) throws IOException {
    Class<? extends IngestMessage> type = TYPES.get(input.readByte());
    return type == Batch.class
        ? new Batch(
            input.readInt(),
            input.readInt(),
            BytePrimitiveArraySerializer.INSTANCE.deserialize(input))
        : CheckedJson.read(
            ByteSource.of("a message", BytePrimitiveArraySerializer.INSTANCE.deserialize(input)),
            type);
  }

  @Override
  public IngestMessage deserialize(IngestMessage reuse, DataInputView input) throws IOException {
    return deserialize(input);
  }

  @Override
  public void copy(DataInputView input, DataOutputView output) throws IOException {
    serialize(deserialize(input), output);
  }

  @Override
  public IngestMessage copy(IngestMessage message) {
    return message;
  }

  @Override
  public IngestMessage copy(IngestMessage message, IngestMessage reuse) {
    return message;
  }

  @Override
  public boolean isImmutableType() {
    return true;
  }

  @Override
  public IngestMessage createInstance() {
    return new Batch(0, 0, new byte[0]);
  }

  @Override
  public int getLength() {
    return -1;
  }

  @Override
  public TypeSerializerSnapshot<IngestMessage> snapshotConfiguration() {
    return new Description();
  }

  /** The serializer's configuration snapshot, which Flink instantiates by reflection. */
  public static final class Description extends SimpleTypeSerializerSnapshot<IngestMessage> {
    public Description() {
      super(IngestMessageSerializer::new);
    }
  }
}
