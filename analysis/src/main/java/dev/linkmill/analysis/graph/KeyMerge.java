package dev.linkmill.analysis.graph;

import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.store.key.Key;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * Merges streams of ascending keys into one dictionary, and records the place of each key in it.
 *
 * <p>{@link dev.linkmill.store.table.NodeList#rankWith} is the merge for everything else, but it
 * needs all inputs and the result decoded in memory. This merge keeps them front-coded, because it
 * numbers a whole graph within the heap. For the 1.17 million URLs of the End of Term 2024 seeds in
 * 16 inputs, the inputs, the result and the places take 84 MB here and 192 MB there. The price is
 * 0.28 s of CPU time against 0.08 s.
 */
final class KeyMerge {
  private static final class Input {
    final Iterator<Key> keys;

    /**
     * The places of this input's keys, stored as gaps, since the inputs together may have nearly as
     * many keys as the graph has links.
     */
    final ByteWriter places = new ByteWriter();

    Key head;
    int lastPlace;

    Input(Iterator<Key> keys) {
      this.keys = keys;
      head = keys.next();
    }
  }

  private final SortedKeys merged = new SortedKeys();
  private final List<ByteWriter> places = new ArrayList<>();

  /**
   * Merges the inputs.
   *
   * @param inputs the keys of each input, of which there is at least one
   * @param graph what messages call the graph
   */
  KeyMerge(List<Iterator<Key>> inputs, String graph) {
    Queue<Input> queue = new PriorityQueue<>(Comparator.comparing(input -> input.head));
    for (Iterator<Key> keys : inputs) {
      Input input = new Input(keys);
      places.add(input.places);
      queue.add(input);
    }
    Key last = null;
    while (!queue.isEmpty()) {
      Input input = queue.remove();
      if (!input.head.equals(last)) {
        LoadLimits.checkNodeCount(merged.size() + 1L, graph);
        last = input.head;
        merged.add(last);
      }
      input.places.writeVarLong(merged.size() - 1 - input.lastPlace);
      input.lastPlace = merged.size() - 1;
      if (input.keys.hasNext()) {
        input.head = input.keys.next();
        queue.add(input);
      }
    }
    merged.finish();
  }

  SortedKeys merged() {
    return merged;
  }

  /** Returns the place in the merged dictionary of each key of one input. */
  long[] places(int input) {
    ByteReader gaps = new ByteReader("places in memory", places.get(input).toByteArray());
    LongArrayList found = new LongArrayList();
    for (long place = 0; gaps.remaining() > 0; found.add(place)) {
      place += gaps.readVarLong();
    }
    return found.toLongArray();
  }
}
