package dev.linkmill.benchmarks.crawl;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A normalised URL, cut where a copy's tag goes: {@code https://www.example.org/} becomes {@code
 * https://www.c7-example.org/} in copy 7. The tag changes the registered domain, so that the copies
 * of a site are not neighbours in a sorted list, where a compressor would find them.
 *
 * @param site the registered domain, which all pages of one site share
 */
record RenamableUrl(String head, String site, String tail) {
  private static final Pattern HOST = Pattern.compile("https?://(?:[^/@]*@)?(\\[[^]]*]|[^/:]*)");
  private static final Pattern ADDRESS = Pattern.compile("[0-9.]+|\\[.*");

  /** The last two labels, or three if they end in a suffix such as {@code co.uk}. */
  private static final Pattern SITE =
      Pattern.compile("[^.]*(?:\\.(?:ac|co|com|edu|gov|net|org)\\.[a-z]{2}|\\.[^.]+)?\\.?$");

  static RenamableUrl of(String url) {
    Matcher host = HOST.matcher(url);
    if (!host.lookingAt()) {
      throw new IllegalArgumentException("not a normalised URL: " + url);
    }
    String tail = url.substring(host.end(1));
    if (ADDRESS.matcher(host.group(1)).matches()) {
      // An address cannot take a tag, so it becomes a name.
      String name = "ip" + host.group(1).replaceAll("[^0-9a-f]", "-") + ".test";
      return new RenamableUrl(url.substring(0, host.start(1)), name, tail);
    }
    Matcher site = SITE.matcher(url).region(host.start(1), host.end(1));
    int start = site.find() ? site.start() : host.start(1);
    return new RenamableUrl(url.substring(0, start), url.substring(start, host.end(1)), tail);
  }

  String inCopy(int copy) {
    return head + "c" + copy + "-" + site + tail;
  }
}
