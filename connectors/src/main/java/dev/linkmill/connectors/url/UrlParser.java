package dev.linkmill.connectors.url;

import dev.linkmill.connectors.InputLimits;
import dev.linkmill.connectors.url.ParsedUrl.Invalid;
import dev.linkmill.connectors.url.ParsedUrl.OtherScheme;
import dev.linkmill.connectors.url.ParsedUrl.Web;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Optional;

/**
 * The WHATWG URL standard's basic URL parser, cut down to the states that http and https can reach.
 */
final class UrlParser {
  private static final ParsedUrl OTHER_SCHEME = new OtherScheme();
  private static final ParsedUrl TOO_LONG =
      new Invalid(InputLimits.exceeded("the URL", InputLimits.NAME_BYTES));
  private static final int MAX_PORT = 65_535;

  private final String text;
  private final int pathEnd;
  private final String query;

  private UrlParser(String text, Charset queryEncoding) {
    this.text = text;
    int mark = text.indexOf('?');
    pathEnd = mark < 0 ? text.length() : mark;
    StringBuilder encoded = new StringBuilder();
    PercentEncodeSet.QUERY.append(encoded, text, pathEnd, text.length(), queryEncoding);
    query = encoded.toString();
  }

  static ParsedUrl parse(String input, ParsedUrl base, Charset queryEncoding) {
    String text = clean(input);
    String scheme = schemeOf(text);
    if (!scheme.isEmpty() && !scheme.equals("http") && !scheme.equals("https")) {
      return OTHER_SCHEME;
    }
    if (text.length() > InputLimits.NAME_BYTES) {
      return TOO_LONG;
    }
    UrlParser parser = new UrlParser(text, queryEncoding);
    int start = scheme.isEmpty() ? 0 : scheme.length() + 1;
    if (base instanceof Web web && (scheme.isEmpty() || scheme.equals(web.scheme()))) {
      return parser.relative(web, start);
    }
    return scheme.isEmpty() ? base : parser.absolute(scheme, start);
  }

  /** Drops blanks and controls at both ends, tabs and line breaks anywhere, and the fragment. */
  private static String clean(String input) {
    String text = input.trim();
    int fragment = text.indexOf('#');
    text = fragment < 0 ? text : text.substring(0, fragment);
    return text.replace("\t", "").replace("\n", "").replace("\r", "");
  }

  private static String schemeOf(String text) {
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      if (next == ':') {
        return text.substring(0, at).toLowerCase(Locale.ROOT);
      }
      boolean letter = (next >= 'a' && next <= 'z') || (next >= 'A' && next <= 'Z');
      if (!letter && (at == 0 || "0123456789+-.".indexOf(next) < 0)) {
        break;
      }
    }
    return "";
  }

  private ParsedUrl relative(Web base, int start) {
    if (isSlash(start)) {
      return isSlash(start + 1)
          ? absolute(base.scheme(), start)
          : finish(base.scheme(), base.authority(), path("", start + 1), query);
    }
    if (start == pathEnd) {
      String newQuery = query.isEmpty() ? base.query() : query;
      return finish(base.scheme(), base.authority(), base.path(), newQuery);
    }
    String folder = base.path().substring(0, base.path().lastIndexOf('/'));
    return finish(base.scheme(), base.authority(), path(folder, start), query);
  }

  private ParsedUrl absolute(String scheme, int afterScheme) {
    int start = afterScheme;
    while (isSlash(start)) {
      start++;
    }
    int end = segmentEnd(start);
    int hostStart = Math.max(start, text.lastIndexOf('@', end - 1) + 1);
    int hostEnd = hostEnd(hostStart, end);
    Optional<String> host = HostParser.parse(text.substring(hostStart, hostEnd));
    if (host.isEmpty()) {
      return new Invalid("the URL has no valid host");
    }
    StringBuilder authority = credentials(start, hostStart - 1).append(host.get());
    if (hostEnd + 1 < end) {
      int port = port(hostEnd + 1, end);
      if (port < 0) {
        return new Invalid("the URL's port is not a number from 0 to " + MAX_PORT);
      }
      if (port != (scheme.equals("http") ? 80 : 443)) {
        authority.append(':').append(port);
      }
    }
    return finish(scheme, authority.toString(), path("", Math.min(end + 1, pathEnd)), query);
  }

  private StringBuilder credentials(int start, int end) {
    StringBuilder encoded = new StringBuilder();
    if (start < end) {
      int colon = text.indexOf(':', start);
      int userEnd = colon < 0 ? end : Math.min(colon, end);
      PercentEncodeSet.CREDENTIALS.append(encoded, text, start, userEnd);
      if (userEnd + 1 < end) {
        PercentEncodeSet.CREDENTIALS.append(encoded.append(':'), text, userEnd + 1, end);
      }
    }
    return encoded.isEmpty() ? encoded : encoded.append('@');
  }

  private int hostEnd(int start, int end) {
    boolean inBrackets = false;
    for (int at = start; at < end; at++) {
      char next = text.charAt(at);
      if (next == ':' && !inBrackets) {
        return at;
      }
      inBrackets = next == '[' || (inBrackets && next != ']');
    }
    return end;
  }

  /** Returns -1 if the text is no port. */
  private int port(int start, int end) {
    int port = 0;
    for (int at = start; at < end; at++) {
      int digit = text.charAt(at) - '0';
      port = port * 10 + digit;
      if (digit < 0 || digit > 9 || port > MAX_PORT) {
        return -1;
      }
    }
    return port;
  }

  /** Applies the segments from {@code first} on to a folder that has no final slash. */
  private String path(String folder, int first) {
    StringBuilder path = new StringBuilder(folder);
    for (int start = first, end; start <= pathEnd; start = end + 1) {
      end = segmentEnd(start);
      int dots = dots(start, end);
      if (dots == 2) {
        path.setLength(Math.max(0, path.lastIndexOf("/")));
      }
      if (dots != 1 && dots != 2) {
        PercentEncodeSet.PATH.append(path.append('/'), text, start, end);
      } else if (end == pathEnd) {
        path.append('/');
      }
    }
    return path.toString();
  }

  /** The number of dots, plain or escaped, in a segment that holds nothing else; otherwise 0. */
  private int dots(int start, int end) {
    int dots = 0;
    for (int at = start; at < end; dots++) {
      if (text.charAt(at) == '.') {
        at++;
      } else if (text.regionMatches(true, at, "%2e", 0, 3)) {
        at += 3;
      } else {
        return 0;
      }
    }
    return dots;
  }

  private int segmentEnd(int start) {
    int end = start;
    while (end < pathEnd && !isSlash(end)) {
      end++;
    }
    return end;
  }

  private boolean isSlash(int at) {
    return at < pathEnd && (text.charAt(at) == '/' || text.charAt(at) == '\\');
  }

  private static ParsedUrl finish(String scheme, String authority, String path, String query) {
    int length = scheme.length() + 3 + authority.length() + path.length() + query.length();
    return length > InputLimits.NAME_BYTES ? TOO_LONG : new Web(scheme, authority, path, query);
  }
}
