package dev.linkmill.codec.order;

import dev.linkmill.codec.graph.Adjacency;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;

/**
 * Some of a graph's nodes, with the lists that each is a member of. Lists are numbered afresh in
 * each part, so that a small part works in small arrays.
 */
final class BisectionPart {
  final int[] nodes;

  /** Where the entries of each node start in {@link #lists}. */
  final int[] offsets;

  final int[] lists;
  final int listCount;

  private BisectionPart(int[] nodes, int[] offsets, int[] lists, int listCount) {
    this.nodes = nodes;
    this.offsets = offsets;
    this.lists = lists;
    this.listCount = listCount;
  }

  /**
   * Makes two lists of each node: itself with its targets, whose gaps are stored, and itself with
   * its sources, which can copy from one another if they are close.
   */
  static BisectionPart of(Adjacency graph) {
    int count = graph.nodeCount();
    Adjacency transposed = Transposition.transpose(graph);
    int[] offsets = new int[count + 1];
    IntArrayList lists = new IntArrayList(2 * (graph.linkCount() + count));
    for (int node = 0; node < count; node++) {
      addLists(node, transposed, 0, lists);
      addLists(node, graph, count, lists);
      offsets[node + 1] = lists.size();
    }
    return new BisectionPart(
        IntStream.range(0, count).toArray(), offsets, lists.elements(), 2 * count);
  }

  private static void addLists(int node, Adjacency owners, int firstList, IntArrayList lists) {
    lists.add(firstList + node);
    for (int link = owners.start(node); link < owners.end(node); link++) {
      if (owners.targets()[link] != node) {
        lists.add(firstList + owners.targets()[link]);
      }
    }
  }

  int size() {
    return nodes.length;
  }

  /** The nodes on one side, in their order, and the lists that two or more of them are in. */
  BisectionPart select(byte[] sides, int side) {
    int[] members = IntStream.range(0, size()).filter(node -> sides[node] == side).toArray();
    int[] numbers = new int[listCount];
    for (int node : members) {
      for (int entry = offsets[node]; entry < offsets[node + 1]; entry++) {
        numbers[lists[entry]]++;
      }
    }
    int keptLists = 0;
    int keptEntries = 0;
    for (int list = 0; list < listCount; list++) {
      boolean shared = numbers[list] > 1;
      keptEntries += shared ? numbers[list] : 0;
      numbers[list] = shared ? keptLists++ : -1;
    }
    int[] newOffsets = new int[members.length + 1];
    int[] newLists = new int[keptEntries];
    for (int index = 0, size = 0; index < members.length; index++) {
      int node = members[index];
      for (int entry = offsets[node]; entry < offsets[node + 1]; entry++) {
        if (numbers[lists[entry]] >= 0) {
          newLists[size++] = numbers[lists[entry]];
        }
      }
      newOffsets[index + 1] = size;
      members[index] = nodes[node];
    }
    return new BisectionPart(members, newOffsets, newLists, keptLists);
  }
}
