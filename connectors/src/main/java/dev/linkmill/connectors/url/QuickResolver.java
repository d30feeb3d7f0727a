package dev.linkmill.connectors.url;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkmill.Internal;
import dev.linkmill.codec.io.ByteSearch;
import dev.linkmill.connectors.InputLimits;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the common forms of link on their bytes, with the result that {@link Urls#resolve} would
 * give. It declines the others, such as links with ports, backslashes, escaped dots or schemes
 * other than http and https. One instance serves one thread, and reuses its buffer.
 */
@Internal
public final class QuickResolver {
  private static final int DECLINED = -1;

  private ParsedUrl.@Nullable Web currentBase;

  /** The current base in normal form, and the positions in it where its parts end. */
  private byte[] base = {};

  private int schemeEnd;
  private int authorityEnd;
  private int folderEnd;
  private int pathEnd;

  private byte[] url = {};
  private int length;

  /**
   * Resolves a link, which must be valid UTF-8. If this returns true, {@link #bytes} holds the URL.
   *
   * @param pageEncoding browsers encode a query, but not a path, in the encoding of its page
   */
  public boolean resolve(
      byte[] link, int start, int end, ParsedUrl.Web newBase, Charset pageEncoding) {
    if (end - start > InputLimits.NAME_BYTES
        || (start < end && (isBlankOrControl(link[start]) || isBlankOrControl(link[end - 1])))) {
      return false;
    }
    use(newBase);
    int fragment = ByteSearch.indexOf(link, start, end, '#');
    int query = ByteSearch.indexOf(link, start, fragment, '?');
    // The one further byte is for the slash of an empty path.
    url = ByteArrays.grow(url, base.length + PercentEncodeSet.ESCAPE_BYTES * (end - start) + 1, 0);
    if (start == query) {
      copyBase(query == fragment ? base.length : pathEnd);
    } else if (!appendUpToQuery(link, start, query)) {
      return false;
    }
    return appendQuery(link, query, fragment, pageEncoding) && length <= InputLimits.NAME_BYTES;
  }

  /** The array whose first {@link #length} bytes are the URL, until the next call of resolve. */
  public byte[] bytes() {
    return url;
  }

  public int length() {
    return length;
  }

  private void use(ParsedUrl.Web newBase) {
    if (!newBase.equals(currentBase)) {
      currentBase = newBase;
      base = newBase.toString().getBytes(US_ASCII);
      schemeEnd = newBase.scheme().length() + ":".length();
      authorityEnd = schemeEnd + "//".length() + newBase.authority().length();
      folderEnd = authorityEnd + newBase.path().lastIndexOf('/') + 1;
      pathEnd = authorityEnd + newBase.path().length();
    }
  }

  private boolean appendUpToQuery(byte[] link, int start, int end) {
    int host = NormalForm.afterScheme(link, start, end);
    if (host != NormalForm.NO_MATCH) {
      length = 0;
      return appendFromHost(link, start, host, end);
    } else if (link[start] != '/') {
      copyBase(folderEnd);
      return !mayHaveScheme(link, start, end) && appendPath(link, start, end, authorityEnd);
    } else if (start + 1 < end && link[start + 1] == '/') {
      copyBase(schemeEnd);
      return appendFromHost(link, start, start + "//".length(), end);
    }
    copyBase(authorityEnd + 1);
    return appendPath(link, start + 1, end, authorityEnd);
  }

  private boolean appendFromHost(byte[] link, int start, int host, int end) {
    int hostEnd = NormalForm.afterHost(link, host, end);
    if (hostEnd == NormalForm.NO_MATCH || (hostEnd < end && link[hostEnd] != '/')) {
      return false;
    }
    System.arraycopy(link, start, url, length, hostEnd - start);
    length += hostEnd - start;
    int root = length;
    url[length++] = '/';
    return appendPath(link, Math.min(hostEnd + 1, end), end, root);
  }

  /** Applies segments to the URL, which ends in a slash. The path's first slash is at root. */
  private boolean appendPath(byte[] link, int start, int end, int root) {
    for (int at = start; at < end; at++) {
      int dots = dotSegment(link, at, end);
      if (dots == 2 && length > root + 1) {
        do {
          length--;
        } while (url[length - 1] != '/');
      }
      at = dots > 0 ? at + dots : appendSegment(link, at, end);
      if (at == DECLINED) {
        return false;
      }
    }
    return true;
  }

  /** Appends a segment and the slash after it, if any. Returns the position of that slash. */
  private int appendSegment(byte[] link, int start, int end) {
    int at = start;
    while (true) {
      int plainEnd = NormalForm.afterPlainSegment(link, at, end);
      System.arraycopy(link, at, url, length, plainEnd - at);
      length += plainEnd - at;
      at = plainEnd;
      if (at == end || link[at] == '/') {
        break;
      } else if (link[at] == '\\' || isControl(link[at])) {
        return DECLINED;
      }
      length = PercentEncodeSet.writeEscape(link[at++], url, length);
    }
    if (at < end) {
      url[length++] = '/';
    }
    return mayBeEscapedDots(link, start, at) ? DECLINED : at;
  }

  private boolean appendQuery(byte[] link, int start, int end, Charset pageEncoding) {
    for (int at = start; at < end; at++) {
      if (PercentEncodeSet.QUERY.keeps(link[at])) {
        url[length++] = link[at];
      } else if (isControl(link[at]) || !pageEncoding.equals(UTF_8)) {
        return false;
      } else {
        length = PercentEncodeSet.writeEscape(link[at], url, length);
      }
    }
    return true;
  }

  private void copyBase(int count) {
    System.arraycopy(base, 0, url, 0, count);
    length = count;
  }

  /** Returns 1 if the segment at the start is ".", 2 if it is "..", and otherwise 0. */
  private static int dotSegment(byte[] link, int start, int end) {
    int at = start;
    while (at < end && at < start + 2 && link[at] == '.') {
      at++;
    }
    return at == end || link[at] == '/' ? at - start : 0;
  }

  /** The segments that stand for dots are "%2e", ".%2e", "%2e." and "%2e%2e", in either case. */
  private static boolean mayBeEscapedDots(byte[] link, int start, int end) {
    int escape = start < end && link[start] == '.' ? start + 1 : start;
    return end - escape >= PercentEncodeSet.ESCAPE_BYTES
        && link[escape] == '%'
        && link[escape + 1] == '2';
  }

  private static boolean mayHaveScheme(byte[] link, int start, int end) {
    int colon = ByteSearch.indexOf(link, start, end, ':');
    return colon < end && ByteSearch.indexOf(link, start, colon, '/') == colon;
  }

  private static boolean isBlankOrControl(byte value) {
    return value == ' ' || isControl(value);
  }

  private static boolean isControl(byte value) {
    return value >= 0 && value < ' ';
  }
}
