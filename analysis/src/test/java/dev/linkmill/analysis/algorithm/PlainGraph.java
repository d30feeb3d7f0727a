package dev.linkmill.analysis.algorithm;

import static dev.linkmill.analysis.algorithm.DegreeCounts.Direction.IN;
import static dev.linkmill.analysis.algorithm.DegreeCounts.Direction.OUT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.analysis.graph.CompressedGraph;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.stream.IntStream;

/** A graph in plain arrays, with the textbook form of each analysis. */
record PlainGraph(List<String> names, List<int[]> lists) {
  /** Takes the names in node order. */
  static PlainGraph of(List<String> names, Map<String, Set<String>> links) {
    Map<String, Integer> nodes = new HashMap<>();
    names.forEach(name -> nodes.put(name, nodes.size()));
    return new PlainGraph(
        names,
        names.stream()
            .map(name -> links.getOrDefault(name, Set.of()).stream())
            .map(targets -> targets.mapToInt(nodes::get).sorted().toArray())
            .toList());
  }

  static PlainGraph of(int[]... lists) {
    return new PlainGraph(
        IntStream.range(0, lists.length).mapToObj(String::valueOf).toList(), List.of(lists));
  }

  /** Asserts that a graph, and every analysis of it, agrees with this one. */
  void assertIs(CompressedGraph graph) {
    assertThat(IntStream.range(0, graph.nodeCount()).mapToObj(graph.names()::name).toList())
        .isEqualTo(names);
    assertThat(graph.linkCount()).isEqualTo(lists.stream().mapToLong(list -> list.length).sum());
    assertDegrees(new DegreeCounts(graph));
    assertRanks(graph, 0.5);
    for (int start = 0; start < names.size(); start += names.size() / 3 + 1) {
      assertThat(graph.names().find(names.get(start))).hasValue(start);
      assertThat(visits(BreadthFirstSearch.from(graph, start))).isEqualTo(breadthFirst(start));
      assertThat(visits(DepthFirstSearch.from(graph, start))).isEqualTo(depthFirst(start));
    }
  }

  void assertRanks(CompressedGraph graph, double damping) {
    PageRank ranks = new PageRank(graph, damping);
    for (int iteration = 0; ranks.iterate() > 1e-10; iteration++) {
      assertThat(iteration).isLessThan(1000);
    }
    double[] expected = ranks(damping);
    assertThat(
            IntStream.range(0, expected.length)
                .mapToDouble(node -> Math.abs(ranks.of(node) - expected[node]))
                .sum())
        .as("the errors of all ranks together")
        .isLessThan(1e-9);
  }

  private void assertDegrees(DegreeCounts degrees) {
    int[] in = new int[names.size()];
    lists.stream().flatMapToInt(IntStream::of).forEach(target -> in[target]++);
    assertThat(IntStream.range(0, in.length).map(node -> degrees.of(node, IN)).toArray())
        .isEqualTo(in);
    assertThat(IntStream.range(0, in.length).map(node -> degrees.of(node, OUT)).toArray())
        .isEqualTo(lists.stream().mapToInt(list -> list.length).toArray());
    int[] sorted =
        IntStream.range(0, in.length)
            .boxed()
            .sorted(Comparator.comparing(node -> -in[node]))
            .mapToInt(Integer::intValue)
            .toArray();
    assertThat(degrees.top(Integer.MAX_VALUE, IN)).isEqualTo(sorted);
    assertThat(degrees.top(7, IN)).isEqualTo(Arrays.copyOf(sorted, Math.min(7, in.length)));
  }

  private record Visit(int node, int depth) {}

  private static List<Visit> visits(SearchResult search) {
    return IntStream.range(0, search.size())
        .mapToObj(position -> new Visit(search.node(position), search.depth(position)))
        .toList();
  }

  private List<Visit> breadthFirst(int start) {
    List<Visit> queue = new ArrayList<>(List.of(new Visit(start, 0)));
    Set<Integer> seen = new HashSet<>(Set.of(start));
    for (int next = 0; next < queue.size(); next++) {
      for (int target : lists.get(queue.get(next).node)) {
        if (seen.add(target)) {
          queue.add(new Visit(target, queue.get(next).depth + 1));
        }
      }
    }
    queue.sort(Comparator.comparing(Visit::depth).thenComparing(Visit::node));
    return queue;
  }

  private List<Visit> depthFirst(int start) {
    List<Visit> order = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    Deque<PrimitiveIterator.OfInt> path = new ArrayDeque<>(List.of(IntStream.of(start).iterator()));
    while (!path.isEmpty()) {
      if (!path.peek().hasNext()) {
        path.pop();
        continue;
      }
      int node = path.peek().nextInt();
      if (seen.add(node)) {
        order.add(new Visit(node, path.size() - 1));
        path.push(IntStream.of(lists.get(node)).iterator());
      }
    }
    return order;
  }

  private double[] ranks(double damping) {
    int count = names.size();
    double[] ranks = new double[count];
    Arrays.fill(ranks, 1.0 / count);
    for (double error = 2; error > 1e-11; error *= damping) {
      double[] next = new double[count];
      double dangling = 0;
      for (int node = 0; node < count; node++) {
        int[] targets = lists.get(node);
        dangling += targets.length == 0 ? ranks[node] : 0;
        for (int target : targets) {
          next[target] += ranks[node] / targets.length;
        }
      }
      for (int node = 0; node < count; node++) {
        ranks[node] = (1 - damping) / count + damping * (next[node] + dangling / count);
      }
    }
    return ranks;
  }
}
