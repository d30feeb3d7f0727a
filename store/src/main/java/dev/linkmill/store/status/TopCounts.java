package dev.linkmill.store.status;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Keeps the few entries with the highest counts, of any number that are offered. */
public final class TopCounts {
  /**
   * A host or a page.
   *
   * @param count what it is ranked by
   * @param pages how many pages it has
   */
  public record Entry(String name, long count, long pages) {}

  private final int capacity;
  private final List<Entry> entries = new ArrayList<>();

  TopCounts(int capacity) {
    this.capacity = capacity;
  }

  /**
   * Whether an entry with this count would be kept. A caller can so avoid building the name of an
   * entry that would not be.
   */
  boolean wouldTake(long count) {
    return count > 0 && (entries.size() < capacity || count > entries.get(capacity - 1).count());
  }

  /**
   * Keeps the entry if it is among the highest. Of entries with equal counts, the earlier stays
   * ahead.
   */
  void offer(Entry entry) {
    if (wouldTake(entry.count())) {
      entries.add(entry);
      entries.sort(Comparator.comparingLong(Entry::count).reversed());
      if (entries.size() > capacity) {
        entries.remove(capacity);
      }
    }
  }

  List<Entry> highestFirst() {
    return List.copyOf(entries);
  }
}
