package dev.linkmill.connectors.input.detection;

import dev.linkmill.connectors.EventSink;
import dev.linkmill.connectors.input.TruncatedInputException;
import java.io.Closeable;

/**
 * Reads an input record by record, in bounded memory. The same bytes and options always give the
 * same records, so a reader is resumed by reading as many records again.
 */
public interface EventReader extends Closeable {
  /**
   * Reads one record, which may give the sink any number of events, rejects and skips.
   *
   * @return false, having given nothing, at the end of the input
   * @throws TruncatedInputException once all that a cut-short input holds has been given
   */
  boolean next(EventSink sink);

  /** The place of the record being read or last read, such as "line 12". */
  String position();

  @Override
  void close();
}
