package dev.linkmill.pipeline.source;

import dev.linkmill.pipeline.stream.IngestMessage;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SourceSplit;

/** A source whose readers wait while the store's compaction is behind. */
final class ThrottledSource<S extends SourceSplit, E> extends ForwardingSource<S, E> {
  private static final long serialVersionUID = 1;

  private final String store;

  ThrottledSource(Source<IngestMessage, S, E> source, String store) {
    super(source);
    this.store = store;
  }

  @Override
  public SourceReader<IngestMessage, S> createReader(SourceReaderContext context) throws Exception {
    return new ThrottledReader<>(super.createReader(context), context, store);
  }
}
