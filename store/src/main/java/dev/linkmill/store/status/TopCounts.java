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

  private final int places;
  private final List<Entry> entries = new ArrayList<>();

  TopCounts(int places) {
    this.places = places;
  }

  /** Lets a caller spare itself the making of a name. */
  boolean wouldTake(long count) {
    return count > 0 && (entries.size() < places || count > entries.get(places - 1).count());
  }

  /** Of equal counts, the earlier stays ahead. */
  void offer(Entry entry) {
    if (wouldTake(entry.count())) {
      entries.add(entry);
      entries.sort(Comparator.comparingLong(Entry::count).reversed());
      if (entries.size() > places) {
        entries.remove(places);
      }
    }
  }

  List<Entry> highestFirst() {
    return List.copyOf(entries);
  }
}
