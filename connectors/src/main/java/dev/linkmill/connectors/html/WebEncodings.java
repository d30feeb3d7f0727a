package dev.linkmill.connectors.html;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Maps character set labels to encodings as browsers do, which often use a superset of the named
 * one.
 */
public final class WebEncodings {
  public static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private static final Pattern PARAMETER =
      Pattern.compile("(?i)charset\\s*+=\\s*+[\"']?+(\\p{Alnum}[\\w.:-]*+)");
  private static final Map<String, String> SUPERSETS =
      Map.of(
          "US-ASCII", "windows-1252",
          "ISO-8859-1", "windows-1252",
          "ISO-8859-9", "windows-1254",
          "TIS-620", "x-windows-874",
          "x-iso-8859-11", "x-windows-874",
          "Shift_JIS", "windows-31j",
          "GB2312", "GBK",
          "EUC-KR", "x-windows-949",
          "Big5", "Big5-HKSCS",
          "UTF-16", "UTF-16LE");

  private static final Pattern ASCII_BYTES_APART =
      Pattern.compile("UTF-8|windows-125\\d|ISO-8859-\\d+|KOI8-[RU]");

  private WebEncodings() {}

  /**
   * Whether ASCII bytes and ASCII characters are certainly the same thing in this encoding. They
   * are not in Shift_JIS or ISO-2022-JP, for example, which use such bytes in other characters.
   */
  static boolean keepsAsciiBytesApart(Charset encoding) {
    return ASCII_BYTES_APART.matcher(encoding.name()).matches();
  }

  /** The encoding that a value such as {@code text/html; charset=latin1} names, if it is known. */
  public static Optional<Charset> ofContentType(String contentType) {
    Matcher parameter = PARAMETER.matcher(contentType);
    if (!parameter.find() || !Charset.isSupported(parameter.group(1))) {
      return Optional.empty();
    }
    String name = Charset.forName(parameter.group(1)).name();
    String superset = SUPERSETS.getOrDefault(name, name);
    return Optional.of(Charset.forName(Charset.isSupported(superset) ? superset : name));
  }

  /**
   * Returns the given encoding if it writes ASCII characters as ASCII bytes, and otherwise UTF-8.
   */
  public static Charset asciiCompatible(Charset encoding) {
    return encoding.canEncode() && new String("<a?".getBytes(encoding), US_ASCII).equals("<a?")
        ? encoding
        : UTF_8;
  }
}
