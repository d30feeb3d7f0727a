package dev.linkmill.analysis.algorithm;

import dev.linkmill.analysis.graph.AnalysisNeeds;
import dev.linkmill.analysis.graph.CompressedGraph;
import dev.linkmill.codec.graph.LinkCursor;
import java.util.Arrays;

/**
 * Depth-first search with no recursion, which decodes each list once.
 *
 * <p>A stack of the nodes on the path would decode a list again on each return to it, and a stack
 * of all targets could grow as large as the graph. This one holds a target once: it is a doubly
 * linked list, in which a node that is met again moves to the top.
 */
public final class DepthFirstSearch {
  /**
   * The memory is for the stack's three arrays, the order, the depths, and the list format's index.
   */
  public static final AnalysisNeeds NEEDS =
      new AnalysisNeeds(6 * Integer.BYTES, /* singleScan= */ false);

  private static final int NONE = -1;
  private static final int UNSEEN = -1;
  private static final int VISITED = -2;

  private final int[] above;
  private final int[] below;

  /** The depth at which a node on the stack would be visited, or else one of the two marks. */
  private final int[] states;

  private int top = NONE;

  private DepthFirstSearch(int nodeCount) {
    above = new int[nodeCount];
    below = new int[nodeCount];
    states = new int[nodeCount];
    Arrays.fill(states, UNSEEN);
  }

  /** The preorder of a search that follows each node's links in node order. */
  public static SearchResult from(CompressedGraph graph, int start) {
    return new DepthFirstSearch(graph.nodeCount()).search(graph.cursor(), start);
  }

  private SearchResult search(LinkCursor cursor, int start) {
    int[] order = new int[states.length];
    int[] depths = new int[states.length];
    int size = 0;
    for (push(start, 0); top != NONE; size++) {
      int node = top;
      order[size] = node;
      depths[size] = states[node];
      remove(node);
      states[node] = VISITED;
      int degree = cursor.read(node);
      int[] targets = cursor.targets();
      for (int first = cursor.offset(), index = first + degree - 1; index >= first; index--) {
        if (states[targets[index]] != VISITED) {
          push(targets[index], depths[size] + 1);
        }
      }
    }
    return new SearchResult(order, depths, size);
  }

  private void push(int node, int depth) {
    if (states[node] != UNSEEN) {
      remove(node);
    }
    states[node] = depth;
    below[node] = top;
    if (top != NONE) {
      above[top] = node;
    }
    top = node;
  }

  private void remove(int node) {
    if (node == top) {
      top = below[node];
      return;
    }
    below[above[node]] = below[node];
    if (below[node] != NONE) {
      above[below[node]] = above[node];
    }
  }
}
