package dev.linkmill.connectors.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.connectors.BadRecordException;
import dev.linkmill.connectors.CompressedBytes;
import dev.linkmill.connectors.io.ByteRange;
import java.nio.charset.Charset;
import java.util.Set;

/** What was found in a page, less the order and the repeats, which a tree builder changes. */
record FoundLinks(String base, Charset encoding, boolean nofollow, Set<HtmlLink> links) {
  /** A page lies in a larger buffer. This markup around it shows any reading past its ends. */
  private static final byte[] OUTSIDE = "ript>\"'--><a href=outside><!--".getBytes(UTF_8);

  FoundLinks(PageLinks page) {
    this(page.base(), page.encoding(), page.nofollow(), Set.copyOf(page.links()));
  }

  static PageLinks parse(byte[] page, String contentType) throws BadRecordException {
    byte[] buffer = CompressedBytes.join(OUTSIDE, page, OUTSIDE);
    ByteRange range = new ByteRange(buffer, OUTSIDE.length, OUTSIDE.length + page.length);
    PageLinks links = HtmlParser.parse(range, contentType, true);
    assertThat(HtmlParser.parse(ByteRange.of(page), contentType, false).links())
        .isEqualTo(links.links().stream().filter(link -> !link.embedded()).toList());
    return links;
  }

  static void assertSameAsJsoups(byte[] page, String contentType, String description)
      throws BadRecordException {
    assertThat(new FoundLinks(parse(page, contentType)))
        .as("%s as %s", description, contentType)
        .isEqualTo(new FoundLinks(JsoupOracle.parse(page, contentType)));
  }
}
