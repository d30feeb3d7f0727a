package dev.linkmill.connectors.input.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.linkmill.connectors.BadRecordException;
import dev.linkmill.connectors.input.EventBuilder;
import dev.linkmill.connectors.input.EventTimes;
import dev.linkmill.store.event.Event;

/** Looks up and converts the fields of a JSON record. */
final class JsonFields {
  private JsonFields() {}

  /**
   * The value at a name or a dotted path. A path that passes through an array gives an array of
   * what each element holds.
   */
  static JsonNode at(JsonNode value, String path) {
    if (value.isArray()) {
      ArrayNode found = JsonNodeFactory.instance.arrayNode();
      value.forEach(element -> found.add(at(element, path)));
      return found;
    }
    int dot = path.indexOf('.');
    return dot < 0 || value.has(path)
        ? value.path(path)
        : at(value.path(path.substring(0, dot)), path.substring(dot + 1));
  }

  static boolean isAbsent(JsonNode value) {
    return value.isMissingNode() || value.isNull();
  }

  /** The text of a string or number, and an empty string for anything else. */
  static String text(JsonNode value) {
    return isNode(value) ? value.asText() : "";
  }

  static boolean isNode(JsonNode value) {
    return value.isTextual() || value.isNumber();
  }

  static long time(JsonNode value) throws BadRecordException {
    if (isAbsent(value)) {
      return Event.NO_TIME;
    }
    if (value.isDouble() && value.canConvertToExactIntegral() && value.canConvertToLong()) {
      return EventTimes.parse(Long.toString(value.longValue()));
    }
    return EventTimes.parse(value.isTextual() ? value.textValue() : value.toString());
  }

  /** Adds a value as the event's next node. */
  static void addNode(JsonNode value, EventBuilder events) {
    if (isNode(value)) {
      events.add(value.asText());
    } else {
      events.refuseNode("a node is neither a string nor a number", value.toString());
    }
  }
}
