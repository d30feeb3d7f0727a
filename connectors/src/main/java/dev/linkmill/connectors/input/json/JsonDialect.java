package dev.linkmill.connectors.input.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.linkmill.connectors.BadRecordException;
import dev.linkmill.connectors.input.EventBuilder;

/** One tool's way to write links as JSON objects. Each record is matched on its own. */
interface JsonDialect {
  boolean recognizes(JsonNode record);

  void read(JsonNode record, EventBuilder events) throws BadRecordException;
}
