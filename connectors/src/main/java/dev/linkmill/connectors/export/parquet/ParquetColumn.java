package dev.linkmill.connectors.export.parquet;

import dev.linkmill.store.event.Event;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MilliSeconds;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;

/** A column of a Parquet file. */
record ParquetColumn(String name, Kind kind) {
  enum Kind {
    NUMBER,
    TEXT,
    /** Epoch milliseconds, in which {@link Event#NO_TIME} is null. */
    TIME
  }

  Type type() {
    return kind == Kind.TEXT ? Type.BYTE_ARRAY : Type.INT64;
  }

  SchemaElement element() {
    SchemaElement element =
        new SchemaElement(name)
            .setType(type())
            .setRepetition_type(
                kind == Kind.TIME ? FieldRepetitionType.OPTIONAL : FieldRepetitionType.REQUIRED);
    return switch (kind) {
      case NUMBER -> element;
      case TEXT ->
          element
              .setConverted_type(ConvertedType.UTF8)
              .setLogicalType(LogicalType.STRING(new StringType()));
      case TIME ->
          element
              .setConverted_type(ConvertedType.TIMESTAMP_MILLIS)
              .setLogicalType(
                  LogicalType.TIMESTAMP(
                      new TimestampType(true, TimeUnit.MILLIS(new MilliSeconds()))));
    };
  }
}
