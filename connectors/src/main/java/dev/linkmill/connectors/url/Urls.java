package dev.linkmill.connectors.url;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkmill.Internal;
import java.nio.charset.Charset;
import java.util.Optional;

/** Resolves and normalises http and https URLs as the WHATWG URL standard says. */
public final class Urls {
  private static final ParsedUrl NO_BASE =
      new ParsedUrl.Invalid("not a URL that starts with http:// or https://");

  private Urls() {}

  /** The normal form of an absolute http or https URL, less its fragment; otherwise empty. */
  public static Optional<String> normalize(String url) {
    return parse(url) instanceof ParsedUrl.Web web ? Optional.of(web.toString()) : Optional.empty();
  }

  /** Parses an absolute URL. */
  @Internal
  public static ParsedUrl parse(String url) {
    return resolve(url, NO_BASE, UTF_8);
  }

  /**
   * Parses a link of a page. If the base is not a web URL, the result for a relative link is the
   * base itself.
   *
   * @param pageEncoding browsers encode a query, but not a path, in the encoding of its page
   */
  @Internal
  public static ParsedUrl resolve(String link, ParsedUrl base, Charset pageEncoding) {
    return UrlParser.parse(link, base, pageEncoding);
  }

  /**
   * Whether these bytes are certainly in normal form. This allocates nothing. It says no to a few
   * rare normal URLs, such as those with credentials or a numeric host.
   */
  @Internal
  public static boolean isNormal(byte[] utf8, int start, int end) {
    return NormalForm.matches(utf8, start, end);
  }

  /** As {@link #isNormal}, but quicker for a URL that starts as a given normal one does. */
  @Internal
  public static boolean isNormalAfter(
      byte[] utf8, int start, int end, byte[] normal, int normalStart, int normalEnd) {
    return NormalForm.matchesAfter(utf8, start, end, normal, normalStart, normalEnd);
  }
}
