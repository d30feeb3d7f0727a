package dev.linkmill.connectors.url;

import java.util.Optional;

/** IPv4 hosts as browsers read them: up to four parts, each decimal, octal or hexadecimal. */
final class Ipv4 {
  private static final long TOO_LARGE = 1L << 32;

  private Ipv4() {}

  /**
   * Whether the last label of a lower-case domain is a number, which makes the domain an address or
   * invalid.
   */
  static boolean endsInNumber(String domain) {
    String labels = withoutFinalDot(domain);
    String last = labels.substring(labels.lastIndexOf('.') + 1);
    return !last.isEmpty() && (digits(last, 0, 10) >= 0 || number(last) >= 0);
  }

  static Optional<String> parse(String domain) {
    String[] parts = withoutFinalDot(domain).split("\\.", -1);
    if (parts.length > 4) {
      return Optional.empty();
    }
    long address = 0;
    for (int index = 0; index < parts.length; index++) {
      // The last part fills all the bytes that are left.
      int bits = index < parts.length - 1 ? 8 : 32 - 8 * index;
      long value = number(parts[index]);
      if (value < 0 || value >= 1L << bits) {
        return Optional.empty();
      }
      address = address << bits | value;
    }
    return Optional.of(
        (address >> 24)
            + "."
            + (address >> 16 & 255)
            + "."
            + (address >> 8 & 255)
            + "."
            + (address & 255));
  }

  private static String withoutFinalDot(String domain) {
    return domain.endsWith(".") ? domain.substring(0, domain.length() - 1) : domain;
  }

  /** Returns -1 if the part is no number. */
  private static long number(String part) {
    if (part.isEmpty()) {
      return -1;
    }
    return part.startsWith("0x")
        ? digits(part, 2, 16)
        : digits(part, 0, part.startsWith("0") ? 8 : 10);
  }

  private static long digits(String part, int start, int radix) {
    long value = 0;
    for (int at = start; at < part.length(); at++) {
      int digit = Character.digit(part.charAt(at), radix);
      if (digit < 0) {
        return -1;
      }
      value = Math.min(value * radix + digit, TOO_LARGE);
    }
    return value;
  }
}
