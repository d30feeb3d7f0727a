package dev.linkmill.connectors.html;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkmill.connectors.BadRecordException;
import dev.linkmill.connectors.InputLimits;
import dev.linkmill.connectors.io.Transcoder;
import dev.linkmill.connectors.io.Utf8;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jsoup.parser.StreamParser;
import org.jsoup.parser.Tag;

/** Decodes and parses a page as a browser with scripts turned off does, and lists its links. */
public final class HtmlParser {
  private static final int SNIFFED_BYTES = 512;
  private static final Pattern HTML_TYPE =
      Pattern.compile("(?i)\\s*(text/html|application/xhtml\\+xml)\\b");
  private static final Pattern HTML_START =
      Pattern.compile(
          "(?i)(\\xef\\xbb\\xbf)?\\s*<(!doctype"
              + " html|!--|(html|head|body|title|meta|script|style|iframe|table|div|font|h1|a|b|br|p)[\\s>])");
  private static final Pattern XML_ENCODING = Pattern.compile("<\\?xml[^>]*encoding(\\s*=[^>]*)");

  private HtmlParser() {}

  public static boolean isHtmlType(String contentType) {
    return HTML_TYPE.matcher(contentType).lookingAt();
  }

  /** Tells from its first bytes whether a body that has no content type is HTML. */
  public static boolean looksLikeHtml(byte[] body) {
    return HTML_START.matcher(head(body)).lookingAt();
  }

  /**
   * The encoding is that of a byte-order mark, or else of the content type, or else of the page's
   * own declaration, or else UTF-8 if the bytes allow it, or else Windows-1252.
   */
  public static PageLinks parse(byte[] body, String contentType) throws BadRecordException {
    Optional<Charset> stated =
        Transcoder.byteOrderMark(body).or(() -> WebEncodings.ofContentType(contentType));
    Charset guess =
        stated.orElseGet(
            () -> Utf8.isValid(body, 0, body.length) ? UTF_8 : WebEncodings.WINDOWS_1252);
    String text = new String(body, guess);
    boolean xhtml = contentType.toLowerCase(Locale.ROOT).contains("xhtml");
    Document document = parse(text, xhtml);
    Charset encoding = stated.isPresent() ? guess : declared(document, body).orElse(guess);
    if (!encoding.equals(guess) && !new String(body, encoding).equals(text)) {
      document = parse(new String(body, encoding), xhtml);
    }
    return LinkCollector.collect(document, WebEncodings.asciiCompatible(encoding));
  }

  private static Document parse(String html, boolean xhtml) throws BadRecordException {
    Parser syntax = Parser.htmlParser();
    if (xhtml) {
      // XHTML lets a script or a title close itself, which in HTML would swallow the rest.
      syntax.tagSet().onNewTag(tag -> tag.set(Tag.SelfClose));
    }
    // Counting tags first refuses most huge pages at once. A few tags can still make many elements.
    if (html.length() <= InputLimits.HTML_ELEMENTS
        || countStartTags(html) <= InputLimits.HTML_ELEMENTS) {
      try (StreamParser parser = new StreamParser(syntax).parse(html, "")) {
        if (parser.stream().limit(InputLimits.HTML_ELEMENTS + 1L).count()
            <= InputLimits.HTML_ELEMENTS) {
          return parser.document();
        }
      }
    }
    throw new BadRecordException(
        "the page has more than the limit of " + InputLimits.HTML_ELEMENTS + " elements");
  }

  private static int countStartTags(String html) {
    int tags = 0;
    for (int at = html.indexOf('<'); at >= 0; at = html.indexOf('<', at + 1)) {
      tags += html.startsWith("/", at + 1) ? 0 : 1;
    }
    return tags;
  }

  /**
   * Returns the encoding that the page declares. A declaration of UTF-16 counts as UTF-8, because a
   * page in UTF-16 could not have been read as ASCII to find it.
   */
  private static Optional<Charset> declared(Document document, byte[] body) {
    return document.getElementsByTag("meta").stream()
        .flatMap(meta -> WebEncodings.ofContentType(contentTypeOf(meta)).stream())
        .findFirst()
        .or(
            () ->
                XML_ENCODING
                    .matcher(head(body))
                    .results()
                    .findFirst()
                    .flatMap(match -> WebEncodings.ofContentType("charset" + match.group(1))))
        .map(WebEncodings::asciiCompatible);
  }

  private static String contentTypeOf(Element meta) {
    if (meta.hasAttr("charset")) {
      return "charset=" + meta.attr("charset");
    }
    return meta.attr("http-equiv").equalsIgnoreCase("content-type") ? meta.attr("content") : "";
  }

  private static String head(byte[] body) {
    return new String(body, 0, Math.min(body.length, SNIFFED_BYTES), ISO_8859_1);
  }
}
