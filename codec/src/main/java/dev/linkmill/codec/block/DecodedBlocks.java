package dev.linkmill.codec.block;

import dev.linkmill.codec.io.ReadCache;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** The lists that a {@link ReadCache} holds of each block of a section. Threads may share it. */
final class DecodedBlocks {
  private final ReadCache cache;
  private final AtomicReferenceArray<ReadCache.Slot<BlockLists>> slots;

  DecodedBlocks(int blockCount, ReadCache cache) {
    this.cache = cache;
    slots = new AtomicReferenceArray<>(blockCount);
  }

  @Nullable BlockLists get(int number) {
    ReadCache.Slot<BlockLists> slot = slots.get(number);
    return slot == null ? null : slot.get();
  }

  /** Keeps lists that will not change, in place of those that were kept of the block before. */
  void put(int number, BlockLists lists) {
    ReadCache.Slot<BlockLists> slot = cache.slot();
    slot.put(lists, lists.heapBytes());
    slots.set(number, slot);
  }
}
