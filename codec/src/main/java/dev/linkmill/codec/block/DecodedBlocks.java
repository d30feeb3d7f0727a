package dev.linkmill.codec.block;

import dev.linkmill.codec.io.ReadCache;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The lists that a {@link ReadCache} holds of each block of a section. Threads may share it.
 *
 * <p>A byte of lists is far quicker to decode again than a byte of names. Once the cache has had to
 * give up lists, most misses therefore add nothing to it, so that lists do not push names out.
 */
final class DecodedBlocks {
  /** While the cache is crowded, it takes the lists of one miss in this many. */
  private static final int MISSES_PER_ADMISSION = 32;

  private final ReadCache cache;
  private final AtomicReferenceArray<ReadCache.Slot<BlockLists>> slots;

  /** How many more misses add nothing. This is only a hint, so threads may race on it. */
  private int refusals;

  private boolean crowded;

  DecodedBlocks(int blockCount, ReadCache cache) {
    this.cache = cache;
    slots = new AtomicReferenceArray<>(blockCount);
  }

  @Nullable BlockLists get(int number) {
    ReadCache.Slot<BlockLists> slot = slots.get(number);
    BlockLists lists = slot == null ? null : slot.get();
    if (slot != null && lists == null) {
      crowded = true;
    }
    return lists;
  }

  /** Tells whether the lists of the miss at hand should be kept. */
  boolean admits() {
    if (crowded && refusals > 0) {
      refusals--;
      return false;
    }
    refusals = MISSES_PER_ADMISSION - 1;
    return true;
  }

  /** Keeps lists that will not change, in place of those that were kept of the block before. */
  void put(int number, BlockLists lists) {
    ReadCache.Slot<BlockLists> slot = cache.slot();
    slot.put(lists, lists.heapBytes());
    slots.set(number, slot);
  }
}
