package dev.linkmill.demo.crawl;

import java.util.List;
import java.util.OptionalLong;

/**
 * An event in the plainest form, with nodes as users write them.
 *
 * @param targets one for an add or a remove, any number for a page, none for a delete
 * @param time epoch milliseconds, if a page event or a delete has one
 */
public record CrawlEvent(Type type, String source, List<String> targets, OptionalLong time) {
  /** The four kinds of event. */
  public enum Type {
    ADD,
    REMOVE,
    PAGE,
    DELETE
  }

  public static CrawlEvent add(String source, String target) {
    return new CrawlEvent(Type.ADD, source, List.of(target), OptionalLong.empty());
  }

  public static CrawlEvent remove(String source, String target) {
    return new CrawlEvent(Type.REMOVE, source, List.of(target), OptionalLong.empty());
  }

  public static CrawlEvent page(String source, List<String> targets, OptionalLong time) {
    return new CrawlEvent(Type.PAGE, source, List.copyOf(targets), time);
  }

  public static CrawlEvent delete(String source, OptionalLong time) {
    return new CrawlEvent(Type.DELETE, source, List.of(), time);
  }

  /** The event as a crawler would send it. The generators' names need only these two escapes. */
  public String toJson() {
    List<String> quoted = targets.stream().map(CrawlEvent::quote).toList();
    String fields =
        switch (type) {
          case ADD -> "\"dst\":" + quoted.get(0);
          case REMOVE -> "\"op\":\"remove\",\"dst\":" + quoted.get(0);
          case PAGE -> "\"links\":[" + String.join(",", quoted) + "]";
          case DELETE -> "\"op\":\"delete\"";
        };
    return "{\"src\":"
        + quote(source)
        + ","
        + fields
        + (time.isPresent() ? ",\"time\":" + time.getAsLong() : "")
        + "}";
  }

  private static String quote(String node) {
    boolean number = node.chars().allMatch(digit -> digit >= '0' && digit <= '9');
    return number ? node : '"' + node.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
