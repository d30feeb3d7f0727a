package dev.linkmill.codec.io;

import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the memory of what readers decode once and keep for later look-ups. Safe to share.
 *
 * <p>A reader owns a {@link Slot} for each thing that it may keep, so a hit needs no hashing and no
 * lock. When the cache is over its capacity, it empties slots by the CLOCK rule: the oldest goes
 * first, unless it was read since its last turn.
 */
public final class ReadCache {
  /** The system property that sets the capacity of the shared cache, in units of 2^20 bytes. */
  public static final String MEGABYTES_PROPERTY = "linkmill.cache.megabytes";

  private static final long DEFAULT_MEGABYTES = 32;

  private static final ReadCache SHARED =
      new ReadCache(Long.getLong(MEGABYTES_PROPERTY, DEFAULT_MEGABYTES) << 20);

  private final long capacity;
  private final Queue<Slot<?>> filled = new ArrayDeque<>();
  private long size;

  public ReadCache(long capacityBytes) {
    capacity = capacityBytes;
  }

  /** The cache of all stores that this process reads. */
  public static ReadCache shared() {
    return SHARED;
  }

  public <T> Slot<T> slot() {
    return new Slot<>();
  }

  /** The bytes that the cache holds now. */
  public synchronized long size() {
    return size;
  }

  private synchronized <T> void admit(Slot<T> slot, T value, long bytes) {
    if (slot.value != null || bytes > capacity) {
      return;
    }
    // Readers may mark slots as fast as this clears them, so each gets one second chance at most.
    for (int chances = filled.size(); size + bytes > capacity; chances--) {
      Slot<?> oldest = filled.remove();
      if (oldest.wasRead && chances > 0) {
        oldest.wasRead = false;
        filled.add(oldest);
      } else {
        oldest.value = null;
        size -= oldest.bytes;
      }
    }
    slot.bytes = bytes;
    slot.wasRead = false;
    slot.value = value;
    size += bytes;
    filled.add(slot);
  }

  /** A place for one value, which the cache may empty at any time. */
  public final class Slot<T> {
    private volatile @Nullable T value;
    private long bytes;

    /** Only a hint, so threads may race on it. */
    private boolean wasRead;

    private Slot() {}

    public @Nullable T get() {
      // Written only when it changes, so that threads that share a slot do not contend for it.
      if (!wasRead) {
        wasRead = true;
      }
      return value;
    }

    /** Keeps a value that takes so many bytes of heap, unless the slot is already filled. */
    public void put(T newValue, long heapBytes) {
      admit(this, newValue, heapBytes);
    }
  }
}
