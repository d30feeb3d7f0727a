package dev.linkmill.store.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.store.key.KeyKind;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * One event, in a buffer that its parser reuses. Node 0 is the source, and the others are targets,
 * in any order and possibly repeated. Nodes are all ids or all UTF-8 names, as the store's kind
 * says, and URLs are already normalised.
 */
public final class Event {
  /** The time of an event that has none. */
  public static final long NO_TIME = Long.MIN_VALUE;

  private final KeyKind kind;
  private final ByteWriter names = new ByteWriter();

  /** For each node its id, or where its name ends. */
  private final LongArrayList nodes = new LongArrayList();

  private EventType type = EventType.ADD;
  private long time = NO_TIME;

  public Event(KeyKind kind) {
    this.kind = kind;
  }

  /** Starts a new event with no nodes. Only page events and deletes use the time. */
  public void reset(EventType type, long epochMillis) {
    this.type = type;
    time = epochMillis;
    nodes.clear();
    names.clear();
  }

  public void addId(long id) {
    nodes.add(id);
  }

  public void addName(byte[] utf8, int offset, int length) {
    names.writeBytes(utf8, offset, length);
    nodes.add(names.size());
  }

  public KeyKind kind() {
    return kind;
  }

  public EventType type() {
    return type;
  }

  public long time() {
    return time;
  }

  /** The number of targets, plus one for the source. */
  public int nodeCount() {
    return nodes.size();
  }

  public long id(int node) {
    return nodes.getLong(node);
  }

  /** The array that {@link #nameStart} and {@link #nameEnd} point into. */
  public byte[] names() {
    return names.array();
  }

  public int nameStart(int node) {
    return node == 0 ? 0 : nameEnd(node - 1);
  }

  public int nameEnd(int node) {
    return (int) nodes.getLong(node);
  }

  /** A node as users write it. */
  public String text(int node) {
    return kind == KeyKind.ID
        ? Long.toString(id(node))
        : new String(names(), nameStart(node), nameEnd(node) - nameStart(node), UTF_8);
  }
}
