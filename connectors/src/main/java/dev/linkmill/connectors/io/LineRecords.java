package dev.linkmill.connectors.io;

import java.io.IOException;
import java.io.InputStream;

/** Lines that end in LF, CRLF or CR, without that ending and without a byte-order mark. */
public final class LineRecords extends TextRecords {
  private long lastLine;
  private int firstLineLength;
  private boolean firstLineTerminated;

  public LineRecords(InputStream utf8) {
    super(utf8);
  }

  @Override
  public boolean next() throws IOException {
    start = end;
    tooLong = false;
    line = lastLine + 1;
    passLineBreak();
    start = end;
    scan();
    if (!terminated && start == end) {
      line = lastLine;
      return false;
    }
    lastLine = line;
    // Files that were joined with cat have a mark on later lines too.
    start = Utf8.afterByteOrderMark(buffer, start, end);
    firstLineLength = end - start;
    firstLineTerminated = terminated;
    return true;
  }

  /** Makes the next line part of this record. Returns false at the end of the text. */
  public boolean extend() throws IOException {
    if (!terminated) {
      return false;
    }
    passLineBreak();
    scan();
    lastLine++;
    return !tooLong;
  }

  /** Undoes every {@link #extend} of this record, unless it grew too long to be kept. */
  public void retract() {
    if (!tooLong) {
      end = start + firstLineLength;
      terminated = firstLineTerminated;
      lastLine = line;
    }
  }

  private void passLineBreak() throws IOException {
    if (terminated && buffer[end++] == '\r' && (end < limit || fill()) && buffer[end] == '\n') {
      end++;
    }
  }

  private void scan() throws IOException {
    do {
      byte[] bytes = buffer;
      int at = end;
      while (at < limit && bytes[at] != '\n' && bytes[at] != '\r') {
        at++;
      }
      end = at;
      terminated = at < limit;
    } while (!terminated && fill());
    checkLength();
  }
}
