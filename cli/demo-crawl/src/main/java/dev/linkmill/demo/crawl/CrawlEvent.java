package dev.linkmill.demo.crawl;

import java.util.List;
import java.util.OptionalLong;

/**
 * A link event whose nodes are strings, as users write them.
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

  /** Writes the event as a crawler would send it. Names must have no control characters. */
  public String toJson() {
    StringBuilder json = new StringBuilder("{\"src\":");
    appendNode(source, json);
    switch (type) {
      case ADD -> appendNode(targets.get(0), json.append(",\"dst\":"));
      case REMOVE -> appendNode(targets.get(0), json.append(",\"op\":\"remove\",\"dst\":"));
      case DELETE -> json.append(",\"op\":\"delete\"");
      case PAGE -> {
        json.append(",\"links\":[");
        for (int index = 0; index < targets.size(); index++) {
          appendNode(targets.get(index), index == 0 ? json : json.append(','));
        }
        json.append(']');
      }
    }
    if (time.isPresent()) {
      json.append(",\"time\":").append(time.getAsLong());
    }
    return json.append('}').toString();
  }

  private static void appendNode(String node, StringBuilder json) {
    if (isNumber(node)) {
      json.append(node);
    } else {
      json.append('"').append(node.replace("\\", "\\\\").replace("\"", "\\\"")).append('"');
    }
  }

  private static boolean isNumber(String node) {
    for (int index = 0; index < node.length(); index++) {
      if (node.charAt(index) < '0' || node.charAt(index) > '9') {
        return false;
      }
    }
    return true;
  }
}
