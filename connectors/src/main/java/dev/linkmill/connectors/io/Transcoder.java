package dev.linkmill.connectors.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.HexFormat;
import java.util.Optional;

/**
 * Turns text of any encoding into UTF-8. Bytes that the encoding does not allow become NUL, which
 * readers refuse, so that they cost their record and are not stored as another name.
 */
public final class Transcoder extends BlockStream {
  private static final int SNIFFED_BYTES = 256;

  private final Reader reader;
  private final char[] chars = new char[1 << 13];
  private ByteBuffer pending = ByteBuffer.allocate(0);

  private Transcoder(InputStream in, Charset encoding) {
    super(in);
    reader =
        new InputStreamReader(
            in,
            encoding
                .newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE)
                .replaceWith("\0"));
  }

  /**
   * Returns the text as UTF-8. A byte-order mark, or the zero bytes of UTF-16, override the stated
   * encoding.
   */
  public static InputStream toUtf8(PeekStream in, Charset stated) {
    byte[] head = in.head(SNIFFED_BYTES);
    Charset encoding = byteOrderMark(head).or(() -> unmarkedUtf16(head)).orElse(stated);
    return encoding.equals(UTF_8) ? in : new Transcoder(in, encoding);
  }

  /** The encoding that a byte-order mark at the start declares. */
  public static Optional<Charset> byteOrderMark(byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.startsWith("efbbbf")) {
      return Optional.of(UTF_8);
    } else if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Optional.of(Charset.forName(bytes[0] == 0 ? "UTF-32BE" : "UTF-32LE"));
    } else if (start.startsWith("fffe") || start.startsWith("feff")) {
      return Optional.of(bytes[0] == (byte) 0xfe ? UTF_16BE : UTF_16LE);
    }
    return Optional.empty();
  }

  /**
   * Recognises UTF-16 with no mark: its digits, delimiters and URLs have a zero in every other
   * byte.
   */
  private static Optional<Charset> unmarkedUtf16(byte[] head) {
    int[] zeros = new int[2];
    for (int at = 0; at < head.length; at++) {
      zeros[at % 2] += head[at] == 0 ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    return most > head.length / 4 && Math.min(zeros[0], zeros[1]) <= most / 8
        ? Optional.of(zeros[0] == most ? UTF_16BE : UTF_16LE)
        : Optional.empty();
  }

  @Override
  protected int readBlock(byte[] target, int offset, int length) throws IOException {
    if (!pending.hasRemaining()) {
      int count = reader.read(chars, 0, chars.length - 1);
      if (count < 0) {
        return -1;
      }
      if (Character.isHighSurrogate(chars[count - 1])) {
        count += Math.max(0, reader.read(chars, count, 1));
      }
      pending = ByteBuffer.wrap(new String(chars, 0, count).getBytes(UTF_8));
    }
    int count = Math.min(length, pending.remaining());
    pending.get(target, offset, count);
    return count;
  }
}
