package dev.linkmill.benchmarks.crawl;

import dev.linkmill.connectors.EventSink;
import dev.linkmill.connectors.input.InputOptions;
import dev.linkmill.connectors.input.detection.RecordParser;
import dev.linkmill.store.event.Event;
import dev.linkmill.store.key.KeyKind;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.util.Collector;

/** Parses page events with linkmill's parser, into a source and its {@link PageValue}. */
@SuppressWarnings("NullAway.Init") // Flink calls open first.
final class PageValueParser extends RichFlatMapFunction<byte[], Tuple2<String, byte[]>>
    implements EventSink {
  static final String PAGES = "pages";
  static final String LINKS = "links";
  static final TypeInformation<Tuple2<String, byte[]>> TYPE =
      Types.TUPLE(Types.STRING, PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO);

  private static final long serialVersionUID = 1;

  private final boolean emit;
  private transient RecordParser parser;
  private transient LongCounter pages;
  private transient LongCounter links;
  private transient Collector<Tuple2<String, byte[]>> output;

  /**
   * @param emit false to count the pages and drop them
   */
  PageValueParser(boolean emit) {
    this.emit = emit;
  }

  @Override
  public void open(OpenContext context) {
    parser = new RecordParser(KeyKind.URL, InputOptions.DEFAULT);
    pages = getRuntimeContext().getLongCounter(PAGES);
    links = getRuntimeContext().getLongCounter(LINKS);
  }

  @Override
  public void flatMap(byte[] value, Collector<Tuple2<String, byte[]>> collector) {
    output = collector;
    parser.parse(value, this);
  }

  @Override
  public void event(Event event) {
    pages.add(1L);
    links.add(event.nodeCount() - 1L);
    if (emit) {
      output.collect(Tuple2.of(event.text(0), PageValue.of(event)));
    }
  }

  @Override
  public void reject(String reason, String excerpt) {
    throw new IllegalStateException(reason + ": " + excerpt);
  }

  @Override
  public void skip() {}

  @Override
  public void declareNodes(long count) {}
}
