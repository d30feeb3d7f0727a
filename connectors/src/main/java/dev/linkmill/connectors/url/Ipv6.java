package dev.linkmill.connectors.url;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** IPv6 hosts, rewritten in their shortest form. */
final class Ipv6 {
  private static final int PIECES = 8;
  private static final Pattern PIECE = Pattern.compile("\\p{XDigit}{1,4}");
  private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  private static final Pattern DOTTED = Pattern.compile(OCTET + "(\\." + OCTET + "){3}");

  private Ipv6() {}

  /** Parses an address that is given without its square brackets. */
  static Optional<String> parse(String text) {
    int gap = text.indexOf("::");
    IntArrayList pieces = new IntArrayList();
    if (gap < 0) {
      return read(text, true, pieces) && pieces.size() == PIECES
          ? Optional.of(format(pieces))
          : Optional.empty();
    }
    IntArrayList tail = new IntArrayList();
    if (!read(text.substring(0, gap), false, pieces)
        || !read(text.substring(gap + 2), true, tail)
        || pieces.size() + tail.size() >= PIECES) {
      return Optional.empty();
    }
    pieces.size(PIECES - tail.size());
    pieces.addAll(tail);
    return Optional.of(format(pieces));
  }

  private static boolean read(String text, boolean mayEndDotted, IntArrayList pieces) {
    String[] parts = text.isEmpty() ? new String[0] : text.split(":", -1);
    for (int index = 0; index < parts.length; index++) {
      String part = parts[index];
      if (PIECE.matcher(part).matches()) {
        pieces.add(Integer.parseInt(part, 16));
      } else if (mayEndDotted && index == parts.length - 1 && DOTTED.matcher(part).matches()) {
        String[] octets = part.split("\\.", -1);
        pieces.add(Integer.parseInt(octets[0]) << 8 | Integer.parseInt(octets[1]));
        pieces.add(Integer.parseInt(octets[2]) << 8 | Integer.parseInt(octets[3]));
      } else {
        return false;
      }
    }
    return true;
  }

  /** Writes the address with "::" in place of its first longest run of two or more zeros. */
  private static String format(IntArrayList pieces) {
    int longest = 0;
    int longestEnd = 0;
    int run = 0;
    for (int index = 0; index < PIECES; index++) {
      run = pieces.getInt(index) == 0 ? run + 1 : 0;
      if (run > longest) {
        longest = run;
        longestEnd = index + 1;
      }
    }
    return longest < 2
        ? join(pieces, 0, PIECES)
        : join(pieces, 0, longestEnd - longest) + "::" + join(pieces, longestEnd, PIECES);
  }

  private static String join(IntArrayList pieces, int start, int end) {
    return pieces
        .subList(start, end)
        .intStream()
        .mapToObj(Integer::toHexString)
        .collect(Collectors.joining(":"));
  }
}
