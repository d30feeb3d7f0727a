package dev.linkmill.connectors.url;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;

/**
 * The bytes that one part of a URL writes as percent escapes. Existing escapes stay as they are.
 */
final class PercentEncodeSet {
  static final PercentEncodeSet QUERY = new PercentEncodeSet("\"#<>'");
  static final PercentEncodeSet PATH = new PercentEncodeSet("\"#<>?^`{}");
  static final PercentEncodeSet CREDENTIALS = new PercentEncodeSet("\"#<>?^`{}/:;=@[\\]|");

  static final int ESCAPE_BYTES = "%00".length();

  private static final String HEX_DIGITS = "0123456789ABCDEF";

  private final boolean[] kept = new boolean[256];

  private PercentEncodeSet(String punctuation) {
    for (char visible = '!'; visible <= '~'; visible++) {
      kept[visible] = punctuation.indexOf(visible) < 0;
    }
  }

  boolean keeps(byte value) {
    return kept[value & 0xff];
  }

  /** Writes the escape for a byte, and returns the position after it. */
  static int writeEscape(byte value, byte[] url, int at) {
    url[at] = '%';
    url[at + 1] = (byte) HEX_DIGITS.charAt(value >> 4 & 15);
    url[at + 2] = (byte) HEX_DIGITS.charAt(value & 15);
    return at + ESCAPE_BYTES;
  }

  void append(StringBuilder url, String text, int start, int end) {
    append(url, text, start, end, UTF_8);
  }

  void append(StringBuilder url, String text, int start, int end, Charset encoding) {
    int plainEnd = start;
    while (plainEnd < end && text.charAt(plainEnd) < 0x80 && kept[text.charAt(plainEnd)]) {
      plainEnd++;
    }
    url.append(text, start, plainEnd);
    if (plainEnd < end) {
      appendEncoded(url, text.substring(plainEnd, end), encoding);
    }
  }

  private void appendEncoded(StringBuilder url, String text, Charset encoding) {
    CharsetEncoder encoder = encoding.newEncoder();
    StringBuilder run = new StringBuilder();
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      int codePoint = text.codePointAt(at);
      if (Character.getType(codePoint) == Character.SURROGATE) {
        codePoint = 0xfffd;
      }
      if (codePoint < 0x80 || encoder.canEncode(Character.toString(codePoint))) {
        run.appendCodePoint(codePoint);
      } else {
        // Browsers send a character that the page's encoding lacks as an escaped "&#N;".
        appendBytes(url, run.toString().getBytes(encoding));
        run.setLength(0);
        url.append("%26%23").append(codePoint).append("%3B");
      }
    }
    appendBytes(url, run.toString().getBytes(encoding));
  }

  private void appendBytes(StringBuilder url, byte[] bytes) {
    for (byte value : bytes) {
      if (keeps(value)) {
        url.append((char) value);
      } else {
        url.append('%');
        url.append(HEX_DIGITS.charAt(value >> 4 & 15)).append(HEX_DIGITS.charAt(value & 15));
      }
    }
  }
}
