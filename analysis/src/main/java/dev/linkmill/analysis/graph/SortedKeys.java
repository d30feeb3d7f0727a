package dev.linkmill.analysis.graph;

import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.store.key.Key;
import dev.linkmill.store.key.KeyKind;
import dev.linkmill.store.table.NameList;
import dev.linkmill.store.table.NodeList;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Ascending keys, front-coded in small blocks. Once finished, safe to share between threads. */
final class SortedKeys implements Iterable<Key> {
  private static final int BLOCK_KEYS = 32;

  /** An array's header, its padding and the reference to it. */
  private static final int BLOCK_OVERHEAD_BYTES = 28;

  private final List<byte[]> blocks = new ArrayList<>();
  private final NameList open = new NameList(KeyKind.TEXT);
  private final ByteWriter encoded = new ByteWriter();
  private int size;
  private long memoryBytes;

  static SortedKeys of(NodeList dictionary) {
    SortedKeys keys = new SortedKeys();
    for (int ordinal = 0; ordinal < dictionary.size(); ordinal++) {
      keys.add(dictionary.key(ordinal));
    }
    keys.finish();
    return keys;
  }

  void add(Key key) {
    byte[] spelled = key.bytes();
    open.addKey(spelled, 0, spelled.length);
    if (++size % BLOCK_KEYS == 0) {
      finish();
    }
  }

  /** Encodes the open block. It must be called after the last key. */
  void finish() {
    if (open.size() > 0) {
      encoded.clear();
      open.write(encoded);
      open.clear();
      blocks.add(encoded.toByteArray());
      memoryBytes += encoded.size() + BLOCK_OVERHEAD_BYTES;
    }
  }

  int size() {
    return size;
  }

  /** The heap that the keys take. */
  long memoryBytes() {
    return memoryBytes;
  }

  Key get(int index) {
    return block(index / BLOCK_KEYS).key(index % BLOCK_KEYS);
  }

  OptionalInt find(Key key) {
    for (int low = 0, high = size - 1; low <= high; ) {
      int middle = (low + high) >>> 1;
      int order = get(middle).compareTo(key);
      if (order == 0) {
        return OptionalInt.of(middle);
      } else if (order < 0) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return OptionalInt.empty();
  }

  @Override
  public Iterator<Key> iterator() {
    return IntStream.range(0, blocks.size())
        .mapToObj(this::block)
        .flatMap(block -> IntStream.range(0, block.size()).mapToObj(block::key))
        .iterator();
  }

  private NameList block(int number) {
    NameList block = new NameList(KeyKind.TEXT);
    block.read(new ByteReader("names in memory", blocks.get(number)));
    return block;
  }
}
