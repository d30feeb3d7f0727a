package dev.linkmill.connectors.url;

import dev.linkmill.Internal;

/** The result of parsing text as a URL: a web URL, a URL of another scheme, or a failure. */
@Internal
public sealed interface ParsedUrl {
  /**
   * An http or https URL in normal form, with no fragment.
   *
   * @param authority the host, with credentials and port if there are any
   * @param query empty, or starting with a question mark
   */
  record Web(String scheme, String authority, String path, String query) implements ParsedUrl {
    @Override
    public String toString() {
      return scheme + "://" + authority + path + query;
    }
  }

  /** A URL of another scheme, such as {@code mailto:}. It is not checked further. */
  record OtherScheme() implements ParsedUrl {}

  /** Text that is not a valid URL. The reason is worded for the user. */
  record Invalid(String reason) implements ParsedUrl {}
}
