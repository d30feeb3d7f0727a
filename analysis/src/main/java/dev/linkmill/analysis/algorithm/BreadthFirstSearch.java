package dev.linkmill.analysis.algorithm;

import dev.linkmill.analysis.graph.AnalysisNeeds;
import dev.linkmill.analysis.graph.CompressedGraph;
import dev.linkmill.analysis.graph.ParallelTasks;
import dev.linkmill.codec.graph.LinkCursor;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;

/** Breadth-first search, a level at a time, with a wide level spread over the cores. */
public final class BreadthFirstSearch {
  /**
   * The memory is for the queue, the distances, a mark, and either the list format's index or the
   * room to sort a level.
   */
  public static final AnalysisNeeds NEEDS =
      new AnalysisNeeds(3 * Integer.BYTES + 1, /* singleScan= */ false);

  private static final int TASK_NODES = 1 << 12;

  private final CompressedGraph graph;
  private final AtomicLongArray seen;
  private final int[] queue;
  private final AtomicInteger queued = new AtomicInteger();

  private BreadthFirstSearch(CompressedGraph graph) {
    this.graph = graph;
    seen = new AtomicLongArray(graph.nodeCount() / Long.SIZE + 1);
    queue = new int[graph.nodeCount()];
  }

  /**
   * Searches from a node. A node's depth is its distance from the start, and nodes at the same
   * distance are in node order.
   */
  public static SearchResult from(CompressedGraph graph, int start) {
    return new BreadthFirstSearch(graph).search(start);
  }

  private SearchResult search(int start) {
    int[] distances = new int[queue.length];
    LinkCursor cursor = graph.cursor();
    mark(start);
    queue[queued.getAndIncrement()] = start;
    for (int first = 0, distance = 0; first < queued.get(); distance++) {
      int level = first;
      int end = queued.get();
      // Sorting makes a level the same however the cores raced, and makes its lists quicker to
      // read.
      Arrays.parallelSort(queue, level, end);
      Arrays.fill(distances, level, end, distance);
      if (end - level <= TASK_NODES) {
        expand(level, end, cursor);
      } else {
        ParallelTasks.forEachRange(
            end - level,
            TASK_NODES,
            (from, to) -> expand(level + from, level + to, graph.cursor()));
      }
      first = end;
    }
    return new SearchResult(queue, distances, queued.get());
  }

  private void expand(int from, int to, LinkCursor cursor) {
    IntArrayList found = new IntArrayList();
    for (int position = from; position < to; position++) {
      int degree = cursor.read(queue[position]);
      int[] targets = cursor.targets();
      for (int index = cursor.offset(), end = index + degree; index < end; index++) {
        if (mark(targets[index])) {
          found.add(targets[index]);
        }
      }
    }
    found.getElements(0, queue, queued.getAndAdd(found.size()), found.size());
  }

  /** Returns whether this call was the first to mark the node. */
  private boolean mark(int node) {
    int word = node / Long.SIZE;
    long bit = 1L << node;
    for (long marks = seen.get(word); (marks & bit) == 0; marks = seen.get(word)) {
      if (seen.compareAndSet(word, marks, marks | bit)) {
        return true;
      }
    }
    return false;
  }
}
