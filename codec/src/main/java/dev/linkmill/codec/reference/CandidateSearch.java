package dev.linkmill.codec.reference;

import dev.linkmill.codec.graph.Adjacency;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Finds earlier lists, however far back, that share many targets with a node's list. For each of
 * its targets, the last few lists that hold it get a vote (section 7.4.2 of Versari's thesis).
 *
 * <p>Time and memory are linear in the range of nodes searched, whatever the size of the graph. Not
 * thread-safe.
 */
public final class CandidateSearch {
  private final Adjacency graph;
  private final int firstNode;
  private final int firstLink;
  private final int votersPerTarget;

  /**
   * The transposed range: sources, counted from {@link #firstNode}, grouped by target and ascending
   * within a group. The first of each group is stored complemented.
   */
  private final int[] sources;

  /** Where each link of the range lies in {@link #sources}. */
  private final int[] places;

  /** The votes of each source. All are zero between searches. */
  private final int[] votes;

  private int[] voted = new int[0];
  private long[] ranking = new long[0];

  /** Indexes the lists from {@code firstNode} up to {@code endNode - 1}. */
  public CandidateSearch(Adjacency graph, int firstNode, int endNode, int votersPerTarget) {
    this.graph = graph;
    this.firstNode = firstNode;
    this.votersPerTarget = votersPerTarget;
    firstLink = graph.start(firstNode);
    places = Arrays.copyOfRange(graph.targets(), firstLink, graph.start(endNode));
    sources = new int[places.length];
    votes = new int[endNode - firstNode];
    transpose(graph.nodeCount() / 4 <= places.length ? graph.nodeCount() : renumberTargets());
  }

  /**
   * Fills {@code candidates} with earlier nodes of the range and returns how many it found. Most
   * votes come first, and the nearest among equals. Nodes may be asked for in any order.
   */
  public int find(int node, int[] candidates) {
    int votedCount = vote(node);
    if (ranking.length <= candidates.length) {
      ranking = new long[candidates.length + 1];
    }
    int found = 0;
    for (int index = 0; index < votedCount; index++) {
      int source = voted[index];
      long rank = (long) votes[source] << Integer.SIZE | source;
      votes[source] = 0;
      int place = found;
      for (; place > 0 && ranking[place - 1] < rank; place--) {
        ranking[place] = ranking[place - 1];
      }
      ranking[place] = rank;
      found = Math.min(found + 1, candidates.length);
    }
    for (int place = 0; place < found; place++) {
      candidates[place] = firstNode + (int) ranking[place];
    }
    return found;
  }

  private int vote(int node) {
    long mostVoted = Math.min((long) graph.degree(node) * votersPerTarget, votes.length);
    voted = IntArrays.grow(voted, (int) mostVoted + 1, 0);
    int votedCount = 0;
    for (int link = graph.start(node); link < graph.end(node); link++) {
      int place = places[link - firstLink];
      int oldest = place - votersPerTarget;
      for (int entry = sources[place]; entry >= 0 && place > oldest; ) {
        entry = sources[--place];
        int source = entry < 0 ? ~entry : entry;
        voted[votedCount] = source;
        votedCount += votes[source]++ == 0 ? 1 : 0;
      }
    }
    return votedCount;
  }

  /** Numbers the range's targets densely, so that a small range needs no table of all nodes. */
  private int renumberTargets() {
    Int2IntOpenHashMap numbers = new Int2IntOpenHashMap();
    for (int link = 0; link < places.length; link++) {
      places[link] = numbers.computeIfAbsent(places[link], target -> numbers.size());
    }
    return numbers.size();
  }

  /** A counting sort, which replaces the targets in {@link #places} by their places. */
  private void transpose(int targetCount) {
    int[] next = new int[targetCount];
    for (int target : places) {
      next[target]++;
    }
    for (int target = 0, start = 0; target < targetCount; target++) {
      int count = next[target];
      next[target] = ~start;
      start += count;
    }
    for (int source = 0, link = 0; source < votes.length; source++) {
      for (int end = graph.end(firstNode + source) - firstLink; link < end; link++) {
        int target = places[link];
        boolean first = next[target] < 0;
        int place = first ? ~next[target] : next[target];
        sources[place] = first ? ~source : source;
        places[link] = place;
        next[target] = place + 1;
      }
    }
  }
}
