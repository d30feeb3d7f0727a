package dev.linkmill.store.table;

import dev.linkmill.store.event.Event;

/** The nodes of some events in the order in which they came, repeats included. */
sealed interface NodeOccurrences permits IdList, NameOccurrences {
  /** Appends every node of an event. */
  void addAll(Event event);

  int size();

  /** The bytes that the nodes take in memory. */
  long memoryBytes();

  /** Makes the dictionary of the nodes, and gives each occurrence its ordinal there. */
  NodeList.Ranking rank();

  void clear();
}
