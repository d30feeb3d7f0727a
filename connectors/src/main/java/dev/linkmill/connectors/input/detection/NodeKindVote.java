package dev.linkmill.connectors.input.detection;

import dev.linkmill.connectors.EventSink;
import dev.linkmill.connectors.input.NodeSyntax;
import dev.linkmill.store.event.Event;
import dev.linkmill.store.key.KeyKind;
import java.util.Optional;

/**
 * Tells the kind of node from events that were read as text. The majority decides, so that a few
 * bad records become rejects and do not turn a numbered graph into a text store.
 */
public final class NodeKindVote implements EventSink {
  private static final int ENOUGH_EVENTS = 1000;

  /**
   * The share of nodes that must be numbers for the kind to be ids. It is above a half, because
   * half of the nodes are numbers in a graph that links numbers to words.
   */
  private static final double NUMBERED_SHARE = 0.6;

  private int events;

  /** The sum over events of the share of their nodes that are numbers. */
  private double numbered;

  private int urls;

  /**
   * Whether some number has a leading zero. Such nodes stay text, because as ids 007 and 7 would
   * become one node.
   */
  private boolean zeroPadded;

  boolean isDecided() {
    return events >= ENOUGH_EVENTS;
  }

  Optional<KeyKind> result() {
    if (events == 0) {
      return Optional.empty();
    } else if (2 * urls > events) {
      return Optional.of(KeyKind.URL);
    }
    return Optional.of(
        numbered > NUMBERED_SHARE * events && !zeroPadded ? KeyKind.ID : KeyKind.TEXT);
  }

  @Override
  public void event(Event event) {
    events++;
    urls += NodeSyntax.isWebUrl(event.text(0)) ? 1 : 0;
    int ids = 0;
    for (int node = 0; node < event.nodeCount(); node++) {
      String name = event.text(node);
      boolean number = NodeSyntax.isNumber(name);
      ids += number || NodeSyntax.isFormattedNumber(name) ? 1 : 0;
      zeroPadded |= number && name.length() > 1 && name.startsWith("0") && !name.startsWith("0.");
    }
    numbered += (double) ids / event.nodeCount();
  }

  @Override
  public void reject(String reason, String excerpt) {}

  @Override
  public void skip() {}

  @Override
  public void declareNodes(long count) {}
}
