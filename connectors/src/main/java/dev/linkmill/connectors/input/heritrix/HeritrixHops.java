package dev.linkmill.connectors.input.heritrix;

import dev.linkmill.connectors.input.EventBuilder;
import dev.linkmill.connectors.input.InputOptions;
import dev.linkmill.store.event.Event;
import dev.linkmill.store.event.EventType;

/**
 * Heritrix logs how it first came to each URL: from which referrer, and by which kind of hop. The
 * link exists however the fetch of its target went.
 */
public final class HeritrixHops {
  /** A link or a redirect. */
  private static final String LINKS = "LR";

  /** Also an embed or a guessed one, but no prerequisite such as robots.txt, and no inference. */
  private static final String LINKS_AND_EMBEDS = "LREX";

  private HeritrixHops() {}

  /** The last letter of the hop path is the kind of this link. A seed has no referrer. */
  public static void send(
      String referrer, String url, String hopPath, InputOptions options, EventBuilder events) {
    String wanted = options.allLinks() ? LINKS_AND_EMBEDS : LINKS;
    if (referrer.isEmpty()
        || referrer.equals("-")
        || hopPath.isEmpty()
        || wanted.indexOf(hopPath.charAt(hopPath.length() - 1)) < 0) {
      events.skip();
      return;
    }
    events.beginWeb(EventType.ADD, Event.NO_TIME, referrer);
    events.add(url);
    events.end();
  }
}
