package dev.linkmill.connectors.url;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.ibm.icu.text.IDNA;
import com.ibm.icu.util.ICUException;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Parses and normalises a host as the WHATWG URL standard says. */
final class HostParser {
  private static final String FORBIDDEN = "#%/:<>?@[\\]^|\u007f";

  private HostParser() {}

  static Optional<String> parse(String text) {
    if (text.startsWith("[")) {
      return text.endsWith("]")
          ? Ipv6.parse(text.substring(1, text.length() - 1)).map(address -> "[" + address + "]")
          : Optional.empty();
    }
    String domain = toAscii(text.indexOf('%') < 0 ? text : percentDecode(text));
    for (int at = 0; at < domain.length(); at++) {
      if (domain.charAt(at) <= ' ' || FORBIDDEN.indexOf(domain.charAt(at)) >= 0) {
        return Optional.empty();
      }
    }
    if (domain.isEmpty()) {
      return Optional.empty();
    }
    return Ipv4.endsInNumber(domain) ? Ipv4.parse(domain) : Optional.of(domain);
  }

  /** Returns an empty string for a domain that is not valid. */
  private static String toAscii(String domain) {
    for (int at = 0; at < domain.length(); at++) {
      if (domain.charAt(at) >= 0x80) {
        return International.toAscii(domain);
      }
    }
    return domain.toLowerCase(Locale.ROOT);
  }

  private static String percentDecode(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    int length = 0;
    int at = 0;
    while (at < bytes.length) {
      if (bytes[at] == '%'
          && at + 2 < bytes.length
          && HexFormat.isHexDigit(bytes[at + 1])
          && HexFormat.isHexDigit(bytes[at + 2])) {
        int high = HexFormat.fromHexDigit(bytes[at + 1]);
        bytes[length++] = (byte) (high << 4 | HexFormat.fromHexDigit(bytes[at + 2]));
        at += 3;
      } else {
        bytes[length++] = bytes[at++];
      }
    }
    return new String(bytes, 0, length, UTF_8);
  }

  /**
   * Maps international domains by UTS 46. It is a class of its own so that ICU is loaded only when
   * a host needs it. {@code java.net.IDN} follows the 2003 rules, which send a host with a sharp s
   * to another site.
   */
  private static final class International {
    private static final IDNA MAPPING =
        IDNA.getUTS46Instance(
            IDNA.NONTRANSITIONAL_TO_ASCII | IDNA.CHECK_BIDI | IDNA.CHECK_CONTEXTJ);

    /** The URL standard turns off the checks of hyphens and of lengths. */
    private static final Set<IDNA.Error> ALLOWED =
        EnumSet.of(
            IDNA.Error.LEADING_HYPHEN,
            IDNA.Error.TRAILING_HYPHEN,
            IDNA.Error.HYPHEN_3_4,
            IDNA.Error.EMPTY_LABEL,
            IDNA.Error.LABEL_TOO_LONG,
            IDNA.Error.DOMAIN_NAME_TOO_LONG);

    static String toAscii(String domain) {
      IDNA.Info info = new IDNA.Info();
      try {
        StringBuilder ascii = MAPPING.nameToASCII(domain, new StringBuilder(), info);
        return ALLOWED.containsAll(info.getErrors()) ? ascii.toString() : "";
      } catch (ICUException labelTooLongForPunycode) {
        return "";
      }
    }
  }
}
