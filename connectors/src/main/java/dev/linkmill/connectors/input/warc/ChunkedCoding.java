package dev.linkmill.connectors.input.warc;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;

/** Undoes HTTP's chunked transfer coding. It accepts bare line feeds, and blanks after a size. */
final class ChunkedCoding {
  private final byte[] stored;
  private int at;

  private ChunkedCoding(byte[] stored) {
    this.stored = stored;
  }

  /** Bytes that do not start with a well-formed chunk were stored decoded, and stay as they are. */
  static HttpBody join(byte[] stored) {
    return new ChunkedCoding(stored).join();
  }

  private HttpBody join() {
    ByteArrayOutputStream joined = new ByteArrayOutputStream(stored.length);
    for (boolean first = true; ; first = false) {
      long size = readSize();
      if (size == 0) {
        return new HttpBody(joined.toByteArray(), true);
      }
      if (size > 0) {
        int present = (int) Math.min(size, stored.length - at);
        joined.write(stored, at, present);
        at += present;
      }
      if (size < 0 || (at < stored.length && !passLineBreak())) {
        return first
            ? new HttpBody(stored, stored.length > 0)
            : new HttpBody(joined.toByteArray(), false);
      }
    }
  }

  /** Reads the line that gives a chunk's size. Returns -1 if the line is malformed. */
  private long readSize() {
    int start = at;
    long size = 0;
    while (at < stored.length && HexFormat.isHexDigit(stored[at])) {
      size = Math.min(16 * size + HexFormat.fromHexDigit(stored[at++]), Integer.MAX_VALUE);
    }
    if (at == start) {
      return -1;
    }
    boolean extension = false;
    while (at < stored.length && stored[at] != '\r' && stored[at] != '\n') {
      extension |= stored[at] == ';';
      if (!extension && stored[at] != ' ' && stored[at] != '\t') {
        return -1;
      }
      at++;
    }
    return passLineBreak() ? size : -1;
  }

  private boolean passLineBreak() {
    at += at < stored.length && stored[at] == '\r' ? 1 : 0;
    return at == stored.length || stored[at++] == '\n';
  }
}
