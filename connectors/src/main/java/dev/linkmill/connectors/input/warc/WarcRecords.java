package dev.linkmill.connectors.input.warc;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.linkmill.connectors.BadRecordException;
import dev.linkmill.connectors.InputLimits;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.ZipException;
import org.netpreserve.jwarc.MessageHeaders;
import org.netpreserve.jwarc.WarcParser;

/**
 * Cuts a WARC stream into records. jwarc parses their headers. Its own reader stops for good at a
 * bad record, so the framing is done here, where reading can go on at the next record.
 */
public final class WarcRecords {
  private static final byte[] MAGIC = "WARC/".getBytes(US_ASCII);
  private static final byte[] TRAILER = "\r\n\r\n".getBytes(US_ASCII);
  private static final int READ_SIZE = 1 << 14;

  private final InputStream in;
  private byte[] buffer = new byte[2 * READ_SIZE];
  private int position;
  private int limit;

  /** Where in the stream the buffer starts. */
  private long bufferOffset;

  private long recordOffset;
  private long number;
  private String target = "";

  /** True after a bad record, until the start of another record is found. */
  private boolean lost;

  public WarcRecords(InputStream decompressed) {
    in = decompressed;
  }

  /** The current record's number from 1, and its offset in the decompressed file. */
  public String position() {
    return "record " + Math.max(1, number) + " (byte " + recordOffset + ")";
  }

  /** The current record's target URI, without the angle brackets of wget; empty if not known. */
  public String target() {
    return target;
  }

  /** The next record, or empty at the end. It may be called again after a bad record. */
  public Optional<WarcRecord> next() throws IOException, BadRecordException {
    number++;
    target = "";
    try {
      if (!findStart()) {
        number--;
        return Optional.empty();
      }
      lost = true;
      WarcRecord record = readBlock(readHeaders());
      lost = false;
      return Optional.of(record);
    } catch (ZipException e) {
      position = limit;
      lost = true;
      throw new BadRecordException(String.valueOf(e.getMessage()));
    }
  }

  private boolean findStart() throws IOException {
    recordOffset = bufferOffset + position;
    while (has(1) && (lost ? !isAt(0, MAGIC) : isFiller(buffer[position]))) {
      position++;
    }
    recordOffset = bufferOffset + position;
    return has(1);
  }

  private MessageHeaders readHeaders() throws IOException, BadRecordException {
    WarcParser parser = new WarcParser();
    parser.setLenient(true);
    parser.reset();
    int length = 0;
    while (!parser.isFinished()) {
      if (parser.isError() || length > InputLimits.HEADER_BYTES) {
        position++;
        throw new BadRecordException(
            parser.isError()
                ? "the WARC headers are malformed"
                : InputLimits.exceeded("the block of WARC headers", InputLimits.HEADER_BYTES));
      }
      require(length + 1);
      ByteBuffer unparsed = slice(length, Math.min(limit - position - length, READ_SIZE));
      parser.parse(unparsed);
      length += unparsed.position();
    }
    if (parser.headers().all("WARC-Type").size() > 1) {
      position++;
      throw new BadRecordException("the WARC headers run into those of the next record");
    }
    position += length;
    String uri = HeaderLookup.first(parser.headers(), "WARC-Target-URI");
    target = uri.startsWith("<") && uri.endsWith(">") ? uri.substring(1, uri.length() - 1) : uri;
    return parser.headers();
  }

  private WarcRecord readBlock(MessageHeaders headers) throws IOException, BadRecordException {
    long length = HeaderLookup.contentLength(headers);
    if (length < 0) {
      throw new BadRecordException("the WARC record has no valid Content-Length");
    }
    if (length > InputLimits.RECORD_BYTES) {
      require(InputLimits.HEADER_BYTES);
      byte[] start = Arrays.copyOfRange(buffer, position, position + InputLimits.HEADER_BYTES);
      discard(length);
      return new WarcRecord(headers, ByteBuffer.wrap(start), true);
    }
    if (!has((int) length) && !holdsRecordStart()) {
      throw cut();
    }
    // A wrong length may cover later records, so the search for the next starts inside this block.
    if (!has((int) length) || !endsAt((int) length)) {
      throw new BadRecordException("the WARC record does not end where its Content-Length says");
    }
    WarcRecord record = new WarcRecord(headers, slice(0, (int) length), false);
    position += (int) length;
    return record;
  }

  private boolean holdsRecordStart() {
    return new String(buffer, position, limit - position, US_ASCII).contains("\r\nWARC-Type: ");
  }

  private boolean endsAt(int length) throws IOException {
    try {
      if (isAt(length, TRAILER)) {
        return true;
      }
      int next = length;
      while (next < length + 2 * TRAILER.length
          && has(next + 1)
          && isFiller(buffer[position + next])) {
        next++;
      }
      return !has(next + MAGIC.length) || isAt(next, MAGIC);
    } catch (EOFException thrownAgainByTheNextRead) {
      return true;
    }
  }

  private void discard(long length) throws IOException {
    for (long left = length; left > 0; ) {
      require(1);
      int step = (int) Math.min(left, limit - position);
      position += step;
      left -= step;
    }
  }

  private ByteBuffer slice(int offset, int length) {
    return ByteBuffer.wrap(buffer, position + offset, length).slice();
  }

  private boolean isAt(int offset, byte[] expected) throws IOException {
    return has(offset + expected.length)
        && Arrays.equals(
            buffer,
            position + offset,
            position + offset + expected.length,
            expected,
            0,
            expected.length);
  }

  private static boolean isFiller(byte value) {
    return value == '\r' || value == '\n' || value == 0;
  }

  private void require(int count) throws IOException {
    if (!has(count)) {
      throw cut();
    }
  }

  private static EOFException cut() {
    return new EOFException("it ends inside a WARC record");
  }

  private boolean has(int count) throws IOException {
    while (limit - position < count) {
      if (limit == buffer.length) {
        System.arraycopy(buffer, position, buffer, 0, limit - position);
        bufferOffset += position;
        limit -= position;
        position = 0;
        buffer = ByteArrays.grow(buffer, count + READ_SIZE, limit);
      }
      int read = in.read(buffer, limit, buffer.length - limit);
      if (read < 0) {
        return false;
      }
      limit += read;
    }
    return true;
  }
}
