package dev.linkmill.connectors.html;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.select.NodeFilter;
import org.jspecify.annotations.Nullable;

/** Collects the attributes that hold URLs from the elements of a page. */
final class LinkCollector implements NodeFilter {
  /** The URL of a srcset candidate runs to the next blank, so it may hold commas. */
  private static final Pattern SRCSET_URL = Pattern.compile("[^\\s,]\\S*+");

  private final List<HtmlLink> links = new ArrayList<>();
  private @Nullable String base;
  private boolean nofollow;

  private LinkCollector() {}

  static PageLinks collect(Document document, Charset encoding) {
    LinkCollector collector = new LinkCollector();
    document.filter(collector);
    String base = collector.base == null ? "" : collector.base;
    return new PageLinks(base, encoding, collector.nofollow, collector.links);
  }

  @Override
  public FilterResult head(Node node, int depth) {
    if (node instanceof Element element) {
      // A template's content is not part of the page, unless it is a declared shadow tree.
      if (element.nameIs("template") && !element.hasAttr("shadowrootmode")) {
        return FilterResult.SKIP_ENTIRELY;
      }
      visit(element);
    }
    return FilterResult.CONTINUE;
  }

  private void visit(Element element) {
    switch (element.normalName()) {
      case "a", "area" -> {
        if (element.hasAttr("href")) {
          links.add(
              new HtmlLink(
                  element.attr("href"), false, LinkDirectives.isNofollow(element.attr("rel"))));
        }
      }
      case "base" -> {
        if (base == null && element.hasAttr("href")) {
          base = element.attr("href");
        }
      }
      case "meta" -> visitMeta(element);
      case "link" -> embed(element.attr("href"));
      case "img", "source" -> {
        embed(element.attr("src"));
        embedCandidates(element.attr("srcset"));
      }
      case "script", "iframe", "frame", "embed", "audio", "track", "input" ->
          embed(element.attr("src"));
      case "video" -> {
        embed(element.attr("src"));
        embed(element.attr("poster"));
      }
      case "object" -> embed(element.attr("data"));
      case "body", "table", "td", "th" -> embed(element.attr("background"));
      default -> {}
    }
  }

  private void visitMeta(Element meta) {
    if (meta.attr("http-equiv").equalsIgnoreCase("refresh")) {
      LinkDirectives.refresh(meta.attr("content")).ifPresent(links::add);
    } else if (meta.attr("name").equalsIgnoreCase("robots")) {
      nofollow |= LinkDirectives.forbidsFollowing(meta.attr("content"));
    }
  }

  private void embedCandidates(String srcset) {
    Matcher candidate = SRCSET_URL.matcher(srcset);
    int next = 0;
    while (next >= 0 && candidate.find(next)) {
      String url = candidate.group();
      boolean hasDescriptor = !url.endsWith(",");
      embed(hasDescriptor ? url : url.substring(0, url.length() - 1));
      next = hasDescriptor ? srcset.indexOf(',', candidate.end()) : candidate.end();
    }
  }

  private void embed(String url) {
    if (!url.isBlank()) {
      links.add(new HtmlLink(url, true, false));
    }
  }
}
