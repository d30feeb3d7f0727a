package dev.linkmill.demo.crawl;

import java.util.Locale;

/** The kinds of name that the pages of a {@link SyntheticWeb} can have. */
public enum PageNaming {
  /** The page's number. */
  ID,
  /** Ids that are spread over all 63 bits, as hashes of URLs are. */
  SPARSE,
  URL;

  public String name(SyntheticWeb web, int page) {
    return switch (this) {
      case ID -> Integer.toString(page);
      case SPARSE -> Long.toString(SyntheticWeb.hash(page + 1L) >>> 1);
      case URL -> web.url(page);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
