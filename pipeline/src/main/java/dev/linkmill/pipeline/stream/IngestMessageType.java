package dev.linkmill.pipeline.stream;

import org.apache.flink.api.common.serialization.SerializerConfig;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.jspecify.annotations.Nullable;

/** Gives Flink the serializer of {@link IngestMessage}, so that nothing falls back to Kryo. */
public final class IngestMessageType extends TypeInformation<IngestMessage> {
  public static final TypeInformation<IngestMessage> INSTANCE = new IngestMessageType();

  private static final long serialVersionUID = 1;

  private IngestMessageType() {}

  @Override
  public TypeSerializer<IngestMessage> createSerializer(SerializerConfig config) {
    return new IngestMessageSerializer();
  }

  @Override
  public Class<IngestMessage> getTypeClass() {
    return IngestMessage.class;
  }

  @Override
  public boolean isBasicType() {
    return false;
  }

  @Override
  public boolean isTupleType() {
    return false;
  }

  @Override
  public boolean isKeyType() {
    return false;
  }

  @Override
  public int getArity() {
    return 1;
  }

  @Override
  public int getTotalFields() {
    return 1;
  }

  @Override
  public boolean canEqual(Object other) {
    return other instanceof IngestMessageType;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IngestMessageType;
  }

  @Override
  public int hashCode() {
    return IngestMessageType.class.hashCode();
  }

  @Override
  public String toString() {
    return "Message";
  }
}
