package dev.linkmill.connectors.input.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.linkmill.connectors.input.EventBuilder;
import dev.linkmill.connectors.input.InputOptions;
import dev.linkmill.connectors.input.heritrix.HeritrixHops;

/** Heritrix's crawl log as JSON, which its Kafka feeds write. */
final class HeritrixFeedDialect implements JsonDialect {
  private final InputOptions options;

  HeritrixFeedDialect(InputOptions options) {
    this.options = options;
  }

  /** Fetches by a browser share the feed, and have a status but no referrer. */
  @Override
  public boolean recognizes(JsonNode record) {
    return record.has("url")
        && !record.has("links")
        && (record.has("via")
            || record.has("parentUrl")
            || record.has("hop_path")
            || record.has("hop")
            || (record.has("status_code") && record.has("content_digest")));
  }

  @Override
  public void read(JsonNode record, EventBuilder events) {
    JsonNode hops = record.has("hop_path") ? record.path("hop_path") : record.path("hop");
    HeritrixHops.send(
        JsonFields.text(record.has("via") ? record.path("via") : record.path("parentUrl")),
        JsonFields.text(record.path("url")),
        JsonFields.isAbsent(hops) ? "L" : JsonFields.text(hops),
        options,
        events);
  }
}
