package dev.linkmill.store.storage.s3;

import it.unimi.dsi.fastutil.objects.Object2ObjectLinkedOpenHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A cache of a fixed number of blocks of S3 objects, which evicts the least recently used.
 * Thread-safe.
 */
final class ObjectBlockCache {
  static final int BLOCK_BYTES = 1 << 16;

  private static final int DEFAULT_MEBIBYTES = 64;

  static final ObjectBlockCache SHARED =
      new ObjectBlockCache(
          Integer.getInteger("linkmill.s3.cacheMiB", DEFAULT_MEBIBYTES)
              * ((1 << 20) / BLOCK_BYTES));

  /** {@code object} names one version, since a name can be deleted and written again. */
  private record Key(String object, long index) {}

  private final int capacity;
  private final Object2ObjectLinkedOpenHashMap<Key, byte[]> blocks =
      new Object2ObjectLinkedOpenHashMap<>();

  ObjectBlockCache(int capacity) {
    this.capacity = capacity;
  }

  synchronized byte @Nullable [] get(String object, long index) {
    return blocks.getAndMoveToLast(new Key(object, index));
  }

  synchronized boolean has(String object, long index) {
    return blocks.containsKey(new Key(object, index));
  }

  synchronized void put(String object, long index, byte[] block) {
    blocks.putAndMoveToLast(new Key(object, index), block);
    if (blocks.size() > capacity) {
      blocks.removeFirst();
    }
  }
}
