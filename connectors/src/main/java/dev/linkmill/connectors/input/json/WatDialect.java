package dev.linkmill.connectors.input.json;

import static dev.linkmill.connectors.input.json.JsonFields.text;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.linkmill.connectors.BadRecordException;
import dev.linkmill.connectors.html.HtmlLink;
import dev.linkmill.connectors.html.HtmlParser;
import dev.linkmill.connectors.html.LinkDirectives;
import dev.linkmill.connectors.html.PageLinks;
import dev.linkmill.connectors.html.WebEncodings;
import dev.linkmill.connectors.input.EventBuilder;
import dev.linkmill.connectors.input.FetchResult;
import dev.linkmill.connectors.input.InputOptions;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The JSON of Common Crawl's WAT files, which describes one WARC record. */
public final class WatDialect implements JsonDialect {
  private static final Set<String> ANCHORS = Set.of("a@/href", "area@/href");

  /** The attributes whose URLs are neither links nor embedded resources. */
  private static final Set<String> LEFT_OUT = Set.of("form@/action", "meta@/content");

  private final InputOptions options;

  public WatDialect(InputOptions options) {
    this.options = options;
  }

  @Override
  public boolean recognizes(JsonNode record) {
    return record.has("Envelope");
  }

  @Override
  public void read(JsonNode record, EventBuilder events) throws BadRecordException {
    JsonNode warc = record.path("Envelope").path("WARC-Header-Metadata");
    String type = text(warc.path("WARC-Type"));
    JsonNode response = JsonFields.at(record, "Envelope.Payload-Metadata.HTTP-Response-Metadata");
    if (type.equals("revisit")) {
      events.skip();
      return;
    }
    if (response.isMissingNode()) {
      if (type.equals("response")) {
        events.skip();
      }
      return;
    }
    FetchResult fetch =
        new FetchResult(
            text(warc.path("WARC-Target-URI")).replaceFirst("^<(.*)>$", "$1"),
            JsonFields.time(warc.path("WARC-Date")),
            response.path("Response-Message").path("Status").asInt(),
            name -> values(response.path("Headers"), name));
    JsonNode html = response.path("HTML-Metadata");
    String contentType = fetch.contentType();
    if (fetch.hasContent()
        && (contentType.isEmpty() ? html.isObject() : HtmlParser.isHtmlType(contentType))) {
      // With no HTML-Metadata the page may not have been parsed, so its old links must stay.
      boolean whole = html.isObject() && !warc.has("WARC-Truncated");
      fetch.sendPage(linksOf(html, contentType), whole, options, events);
    } else {
      fetch.sendWithoutPage(events);
    }
  }

  private static PageLinks linksOf(JsonNode html, String contentType) {
    List<HtmlLink> links = new ArrayList<>();
    JsonNode head = html.path("Head");
    boolean nofollow = false;
    for (JsonNode meta : head.path("Metas")) {
      String content = unescape(text(meta.path("content")));
      if (text(meta.path("http-equiv")).equalsIgnoreCase("refresh")) {
        LinkDirectives.refresh(content).ifPresent(links::add);
      }
      nofollow |=
          text(meta.path("name")).equalsIgnoreCase("robots")
              && LinkDirectives.forbidsFollowing(content);
    }
    for (JsonNode list : List.of(head.path("Link"), head.path("Scripts"), html.path("Links"))) {
      for (JsonNode link : list) {
        String path = text(link.path("path")).toLowerCase(Locale.ROOT);
        JsonNode url = link.has("url") ? link.path("url") : link.path("href");
        if (url.isTextual() && !LEFT_OUT.contains(path)) {
          boolean nofollowLink = LinkDirectives.isNofollow(text(link.path("rel")));
          links.add(new HtmlLink(unescape(url.textValue()), !ANCHORS.contains(path), nofollowLink));
        }
      }
    }
    Charset encoding =
        WebEncodings.ofContentType(contentType).map(WebEncodings::asciiCompatible).orElse(UTF_8);
    return new PageLinks(unescape(text(head.path("Base"))), encoding, nofollow, links);
  }

  /**
   * Undoes the escaping of ampersands, since older WAT files keep an attribute as the page wrote
   * it.
   */
  private static String unescape(String attribute) {
    return attribute.replace("&amp;", "&");
  }

  /** Header names have the server's own case, and a repeated header is an array. */
  private static List<String> values(JsonNode headers, String name) {
    List<String> values = new ArrayList<>();
    for (Map.Entry<String, JsonNode> header : headers.properties()) {
      if (header.getKey().strip().equalsIgnoreCase(name)) {
        JsonNode value = header.getValue();
        (value.isArray() ? value : List.of(value)).forEach(one -> values.add(text(one)));
      }
    }
    return values;
  }
}
