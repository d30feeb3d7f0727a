package dev.linkmill.connectors.input;

import java.io.IOException;

/** The part of an {@code EventReader} that knows a format. It writes to an {@link EventBuilder}. */
public interface FormatReader {
  /**
   * Reads one record, or returns false at the end.
   *
   * @throws java.io.EOFException if the input is cut short; the message says how that shows
   */
  boolean next() throws IOException;

  String position();
}
