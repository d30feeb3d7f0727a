package dev.linkmill.connectors.html;

/**
 * A reference as a page writes it, not yet resolved.
 *
 * @param embedded whether it is a resource such as an image, and no link to follow
 */
public record HtmlLink(String href, boolean embedded, boolean nofollow) {}
