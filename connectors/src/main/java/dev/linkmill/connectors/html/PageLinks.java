package dev.linkmill.connectors.html;

import java.nio.charset.Charset;
import java.util.List;

/**
 * The references of a page, and what a browser needs to resolve them.
 *
 * @param base the {@code href} of the base element; empty if there is none
 * @param encoding the encoding in which the queries of the page's links are escaped
 * @param nofollow whether a robots meta element marks the whole page
 */
public record PageLinks(String base, Charset encoding, boolean nofollow, List<HtmlLink> links) {}
