package dev.linkmill.connectors.input.warc;

import dev.linkmill.connectors.io.ByteRange;
import java.util.HexFormat;

/** Undoes HTTP's chunked transfer coding. It accepts bare line feeds, and blanks after a size. */
final class ChunkedCoding {
  private final byte[] stored;
  private final int end;
  private int at;

  private ChunkedCoding(ByteRange body) {
    stored = body.array();
    at = body.start();
    end = body.end();
  }

  /** Bytes that do not start with a well-formed chunk were stored decoded, and stay as they are. */
  static HttpBody join(ByteRange stored) {
    return new ChunkedCoding(stored).join();
  }

  private HttpBody join() {
    int start = at;
    byte[] joined = new byte[end - start];
    int length = 0;
    for (boolean first = true; ; first = false) {
      long size = readSize();
      if (size == 0) {
        return new HttpBody(new ByteRange(joined, 0, length), true);
      }
      if (size > 0) {
        int present = (int) Math.min(size, end - at);
        System.arraycopy(stored, at, joined, length, present);
        length += present;
        at += present;
      }
      if (size < 0 || (at < end && !passLineBreak())) {
        return first
            ? new HttpBody(new ByteRange(stored, start, end), start < end)
            : new HttpBody(new ByteRange(joined, 0, length), false);
      }
    }
  }

  /** Reads the line that gives a chunk's size. Returns -1 if the line is malformed. */
  private long readSize() {
    int start = at;
    long size = 0;
    while (at < end && HexFormat.isHexDigit(stored[at])) {
      size = Math.min(16 * size + HexFormat.fromHexDigit(stored[at++]), Integer.MAX_VALUE);
    }
    if (at == start) {
      return -1;
    }
    boolean extension = false;
    while (at < end && stored[at] != '\r' && stored[at] != '\n') {
      extension |= stored[at] == ';';
      if (!extension && stored[at] != ' ' && stored[at] != '\t') {
        return -1;
      }
      at++;
    }
    return passLineBreak() ? size : -1;
  }

  private boolean passLineBreak() {
    at += at < end && stored[at] == '\r' ? 1 : 0;
    return at == end || stored[at++] == '\n';
  }
}
