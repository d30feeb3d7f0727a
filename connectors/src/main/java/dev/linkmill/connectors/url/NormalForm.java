package dev.linkmill.connectors.url;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.linkmill.codec.io.ByteSearch;
import dev.linkmill.codec.io.LittleEndian;
import dev.linkmill.connectors.InputLimits;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Recognises, in one pass over its bytes, a URL that {@link UrlParser} would leave as it is. */
final class NormalForm {
  static final int NO_MATCH = -1;

  private static final long HTTPS = LittleEndian.longAt("https://".getBytes(US_ASCII), 0);
  private static final long HTTP = LittleEndian.longAt("http://\0".getBytes(US_ASCII), 0);
  private static final long HTTP_MASK = -1L >>> Byte.SIZE;
  private static final boolean[] IN_LABEL =
      table(next -> (next >= 'a' && next <= 'z') || (next >= '0' && next <= '9') || next == '-');
  private static final boolean[] IN_SEGMENT =
      table(next -> next != '/' && next != '\\' && PercentEncodeSet.PATH.keeps((byte) next));

  // What a byte after the host may be.
  private static final int UNUSUAL = 1;
  private static final int SLASH = 2;
  private static final int MAY_BE_DOT = SLASH << 1;
  private static final byte[] TRAITS = traits();

  private static final int LONGEST_DOTS = "/%2e%2e".length();

  private NormalForm() {}

  static boolean matches(byte[] url, int start, int end) {
    int host = afterScheme(url, start, end);
    if (host == NO_MATCH || end - start > InputLimits.NAME_BYTES) {
      return false;
    }
    int at = afterHost(url, host, end);
    if (at == NO_MATCH || at == end || url[at] != '/') {
      return false;
    }
    for (; at < end && url[at] != '?'; at = afterPlainSegment(url, at + 1, end)) {
      if (url[at] != '/' || mayBeDots(url, at + 1, end)) {
        return false;
      }
    }
    while (at < end && PercentEncodeSet.QUERY.keeps(url[at])) {
      at++;
    }
    return at == end;
  }

  /**
   * As {@link #matches}, but quicker for a URL that starts as another does, which is known to be
   * normal. Only what follows their common start is then looked at.
   */
  static boolean matchesAfter(
      byte[] url, int start, int end, byte[] normal, int normalStart, int normalEnd) {
    int common = Arrays.mismatch(url, start, end, normal, normalStart, normalEnd);
    if (common < 0) {
      return true;
    }
    int path = ByteSearch.indexOf(normal, normalStart + Long.BYTES, normalEnd, '/') - normalStart;
    // A segment of dots may have begun within the common start.
    int unchecked = start + Math.max(path, common - LONGEST_DOTS);
    return (common > path && end - start <= InputLimits.NAME_BYTES && isPlain(url, unchecked, end))
        || matches(url, start, end);
  }

  /**
   * Whether bytes need no escape in a path or a query, and no slash comes before a dot or an
   * escape.
   */
  private static boolean isPlain(byte[] url, int start, int end) {
    int found = 0;
    int previous = 0;
    for (int at = start; at < end; at++) {
      int traits = TRAITS[url[at] & 0xff];
      found |= traits & (previous | UNUSUAL);
      previous = (traits & SLASH) << 1;
    }
    return found == 0;
  }

  private static byte[] traits() {
    byte[] traits = new byte[1 << Byte.SIZE];
    for (int next = 0; next < traits.length; next++) {
      boolean usual =
          (IN_SEGMENT[next] || next == '?') && PercentEncodeSet.QUERY.keeps((byte) next);
      traits[next] = (byte) (usual ? 0 : UNUSUAL);
    }
    traits['/'] = SLASH;
    traits['.'] = MAY_BE_DOT;
    traits['%'] = MAY_BE_DOT;
    return traits;
  }

  /** Returns the position after "http://" or "https://" if more follows, or {@link #NO_MATCH}. */
  static int afterScheme(byte[] url, int start, int end) {
    if (end - start <= Long.BYTES) {
      return NO_MATCH;
    }
    long first = LittleEndian.longAt(url, start);
    if (first == HTTPS) {
      return start + "https://".length();
    }
    return (first & HTTP_MASK) == HTTP ? start + "http://".length() : NO_MATCH;
  }

  /** Returns the position after a domain of lower-case ASCII labels, or {@link #NO_MATCH}. */
  static int afterHost(byte[] url, int start, int end) {
    int lastLabel = start;
    int at = skip(IN_LABEL, url, start, end);
    while (at < end && url[at] == '.') {
      lastLabel = at + 1;
      at = skip(IN_LABEL, url, lastLabel, end);
    }
    // A last label that starts with a letter cannot be part of an IPv4 address.
    return lastLabel == at || url[lastLabel] < 'a' ? NO_MATCH : at;
  }

  /** Returns the position of the first slash, backslash or byte that a path has to escape. */
  static int afterPlainSegment(byte[] url, int start, int end) {
    return skip(IN_SEGMENT, url, start, end);
  }

  private static int skip(boolean[] allowed, byte[] url, int start, int end) {
    int at = start;
    while (at < end && allowed[url[at] & 0xff]) {
      at++;
    }
    return at;
  }

  private static boolean[] table(IntPredicate allowed) {
    boolean[] table = new boolean[1 << Byte.SIZE];
    IntStream.range(0, table.length).filter(allowed).forEach(value -> table[value] = true);
    return table;
  }

  private static boolean mayBeDots(byte[] url, int segment, int end) {
    return segment < end
        && (url[segment] == '.'
            || (url[segment] == '%' && segment + 1 < end && url[segment + 1] == '2'));
  }
}
