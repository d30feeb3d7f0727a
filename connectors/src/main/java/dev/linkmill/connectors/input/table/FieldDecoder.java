package dev.linkmill.connectors.input.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkmill.connectors.BadRecordException;
import dev.linkmill.connectors.html.WebEncodings;
import dev.linkmill.connectors.input.EventBuilder;
import dev.linkmill.connectors.input.InputSample;
import dev.linkmill.connectors.io.Transcoder;
import dev.linkmill.connectors.io.Utf8;
import java.util.regex.Pattern;

/**
 * Decodes the fields of a table that may have been saved in Windows-1252. A field that is not UTF-8
 * is taken to be in that encoding only if it reads like Western text, and if the file has shown no
 * UTF-8 and names no encoding.
 */
final class FieldDecoder {

  /**
   * Matches text that is unlikely to be Windows-1252: a byte that the encoding lacks, a long run
   * beyond ASCII, or a sign between two letters whose byte is a letter in Central European and DOS
   * code pages.
   */
  private static final Pattern NOT_WESTERN =
      Pattern.compile(
          "[\\x81\\x8d\\x8f\\x90\\x9d]|[\\x80-\\xff]{4}"
              + "|[a-z][\\x82-\\x89\\x8b\\xa3-\\xa8\\xb1\\xb3\\xb6\\xb9\\xbc-\\xbf][a-z]");

  /**
   * Whether the file may still be in Windows-1252. The first sign of another encoding clears this.
   */
  private boolean mayBeWestern;

  FieldDecoder(InputSample sample) {
    mayBeWestern =
        sample.options().text().encoding() == null
            && Transcoder.byteOrderMark(sample.head().getBytes(ISO_8859_1)).isEmpty();
    for (String line : sample.lines()) {
      byte[] bytes = line.getBytes(ISO_8859_1);
      if (!Utf8.isAscii(bytes, 0, bytes.length)) {
        mayBeWestern &= !Utf8.isValid(bytes, 0, bytes.length) && !NOT_WESTERN.matcher(line).find();
      }
    }
  }

  /** Whether a field is ASCII with no NUL, and so needs no decoding. */
  static boolean isPlain(TableRow row, int field) {
    byte[] bytes = row.bytes();
    for (int at = row.start(field), end = row.end(field); at < end; at++) {
      if (bytes[at] <= 0) {
        return false;
      }
    }
    return true;
  }

  String decode(TableRow row, int field) throws BadRecordException {
    if (row.isEmpty(field) || isPlain(row, field)) {
      return row.text(field);
    }
    int start = row.start(field);
    int length = row.end(field) - start;
    String raw = new String(row.bytes(), start, length, ISO_8859_1);
    if (raw.indexOf(0) >= 0) {
      throw new BadRecordException(
          "the row holds bytes that are not text; if it has another encoding, give --encoding");
    }
    if (Utf8.isValid(row.bytes(), start, start + length)) {
      mayBeWestern = false;
      return new String(row.bytes(), start, length, UTF_8);
    }
    mayBeWestern &= !NOT_WESTERN.matcher(raw).find();
    if (!mayBeWestern) {
      throw new BadRecordException(EventBuilder.NOT_UTF8);
    }
    return new String(row.bytes(), start, length, WebEncodings.WINDOWS_1252);
  }
}
