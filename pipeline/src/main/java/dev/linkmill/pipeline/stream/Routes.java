package dev.linkmill.pipeline.stream;

import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.store.event.Event;
import dev.linkmill.store.key.KeyKind;
import dev.linkmill.store.key.NeighbourhoodRange;
import dev.linkmill.store.key.UrlKeys;
import java.net.URL;
import java.util.BitSet;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;

/**
 * Deals sources out to a fixed number of routes, one for each of Flink's key groups. Few routes
 * keep batches large however sparse the nodes are, and neighbours share a route so that chunks
 * compress.
 */
public final class Routes implements KeySelector<IngestMessage, Integer> {
  private static final long serialVersionUID = 1;

  /** For each route a key that Flink hashes to the key group of the same number. */
  private final int[] keys;

  public Routes(int maxParallelism) {
    keys = new int[maxParallelism];
    BitSet found = new BitSet();
    for (int key = 0; found.cardinality() < maxParallelism; key++) {
      int group = KeyGroupRangeAssignment.assignToKeyGroup(key, maxParallelism);
      if (!found.get(group)) {
        found.set(group);
        keys[group] = key;
      }
    }
  }

  public int count() {
    return keys.length;
  }

  public int key(int route) {
    return keys[route];
  }

  @Override
  public Integer getKey(IngestMessage message) {
    return key(((IngestMessage.Routed) message).route());
  }

  /**
   * Each route is one range of {@link NeighbourhoodRange}.
   *
   * @param scratch is overwritten
   */
  public int routeOf(Event event, ByteWriter scratch) {
    return routeOf(neighbourhoodOf(event, scratch));
  }

  public int routeOf(int neighbourhood) {
    return (int) (((long) neighbourhood * keys.length) >>> NeighbourhoodRange.BITS);
  }

  private static int neighbourhoodOf(Event event, ByteWriter key) {
    return switch (event.kind()) {
      case ID -> NeighbourhoodRange.ofId(event.id(0));
      case TEXT -> NeighbourhoodRange.ofName(KeyKind.TEXT, event.names(), event.nameEnd(0));
      case URL -> {
        key.clear();
        UrlKeys.writeKey(event.names(), 0, event.nameEnd(0), key);
        yield NeighbourhoodRange.ofName(KeyKind.URL, key.array(), key.size());
      }
    };
  }
}
