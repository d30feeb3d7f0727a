package dev.linkmill.connectors.io;

import dev.linkmill.connectors.InputLimits;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.io.IOException;
import java.io.InputStream;

/** Cuts UTF-8 text into records, which are ranges of one sliding buffer. */
public abstract class TextRecords {
  /** This many bytes of an overlong record are kept, to show in its reject. */
  private static final int KEPT_BYTES = 256;

  private final InputStream in;
  protected byte[] buffer = new byte[1 << 16];
  protected int start;
  protected int end;
  protected int limit;
  protected long line;
  protected boolean tooLong;
  protected boolean terminated;

  protected TextRecords(InputStream in) {
    this.in = in;
  }

  /**
   * Moves to the next record. A record that a failure of the stream interrupts is never returned.
   */
  public abstract boolean next() throws IOException;

  public final byte[] bytes() {
    return buffer;
  }

  public final int start() {
    return start;
  }

  public final int end() {
    return end;
  }

  /** The line that the record starts on, counted from 1. */
  public final long line() {
    return line;
  }

  /** Whether the record is over {@link InputLimits#RECORD_BYTES}. Only its start is then valid. */
  public final boolean tooLong() {
    return tooLong;
  }

  /** False if the record was ended by the end of the text. */
  public final boolean terminated() {
    return terminated;
  }

  /** Reads more bytes. This may move the record within the buffer. */
  protected final boolean fill() throws IOException {
    if (checkLength() && end == limit) {
      end = Math.min(end, start + KEPT_BYTES);
      limit = end;
    }
    if (limit == buffer.length) {
      System.arraycopy(buffer, start, buffer, 0, limit - start);
      end -= start;
      limit -= start;
      start = 0;
      buffer = ByteArrays.grow(buffer, limit + (1 << 15), limit);
    }
    int count = in.read(buffer, limit, buffer.length - limit);
    limit += Math.max(0, count);
    return count > 0;
  }

  protected final boolean checkLength() {
    tooLong |= end - start > InputLimits.RECORD_BYTES;
    return tooLong;
  }
}
