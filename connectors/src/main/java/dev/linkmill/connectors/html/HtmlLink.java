package dev.linkmill.connectors.html;

/**
 * A reference as a page writes it, not yet resolved.
 *
 * @param embedded whether the reference loads a resource, such as an image, into the page
 */
public record HtmlLink(String href, boolean embedded, boolean nofollow) {}
