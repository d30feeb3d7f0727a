package dev.linkmill.codec.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkmill.LinkmillException;
import dev.linkmill.codec.LinkFormat;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.graph.Effort;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.demo.crawl.CrawlEvent;
import dev.linkmill.demo.crawl.CrawlGenerator;
import dev.linkmill.demo.crawl.GraphModel;
import dev.linkmill.testkit.RandomGraphs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NodeOrderingTest {
  private static final Adjacency CRAWL = crawlInUrlOrder();

  @ParameterizedTest
  @EnumSource
  void everyNodeGetsOneNumberAndKeepsItsLinks(NodeOrdering ordering) {
    for (int[][] lists :
        List.of(
            RandomGraphs.withoutLinks(0),
            RandomGraphs.withoutLinks(50),
            new int[][] {{0}},
            new int[][] {{1}, {0, 1}},
            RandomGraphs.uniform(2, 700, 5),
            RandomGraphs.webLike(3, 5000),
            RandomGraphs.mostlyEmpty(4, 9000, 10),
            RandomGraphs.identicalLists(5, 200, 200),
            RandomGraphs.hubs(6, 5000, 3, 4000))) {
      Adjacency graph = Adjacency.of(lists);
      Permutation permutation = ordering.of(graph);
      assertThat(IntStream.of(oldNodes(permutation)).sorted().toArray())
          .isEqualTo(IntStream.range(0, lists.length).toArray());
      Adjacency ordered = permutation.apply(graph);
      for (int old = 0; old < lists.length; old++) {
        int node = permutation.newNode(old);
        int[] list = Arrays.copyOfRange(ordered.targets(), ordered.start(node), ordered.end(node));
        assertThat(list).isSorted();
        assertThat(IntStream.of(list).map(permutation::oldNode).sorted().toArray())
            .isEqualTo(lists[old]);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void theOrderIsTheSameOnAnyNumberOfCores(NodeOrdering ordering) {
    assertThat(orderOn(1, ordering)).isEqualTo(orderOn(5, ordering));
  }

  @Test
  void aShuffledCrawlComesBackToWithinAQuarterOfItsSize() {
    Adjacency shuffled = Permutation.random(CRAWL.nodeCount(), 7).apply(CRAWL);
    int bisection = size(NodeOrdering.BISECTION.of(shuffled).apply(shuffled));
    int labels = size(NodeOrdering.LLP.of(shuffled).apply(shuffled));
    int search = size(NodeOrdering.BFS.of(shuffled).apply(shuffled));

    assertThat(size(shuffled)).isGreaterThan(2 * size(CRAWL));
    assertThat(bisection).isLessThan(size(CRAWL) * 5 / 4);
    assertThat(List.of(bisection, labels, search, size(shuffled)))
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void breadthFirstFollowsLinksThenGoesAgainstThemThenStartsAnew() {
    Adjacency graph = Adjacency.of(new int[][] {{3, 5}, {}, {}, {6}, {2, 5}, {}, {0}});
    assertThat(oldNodes(NodeOrdering.BFS.of(graph))).containsExactly(0, 3, 5, 6, 4, 2, 1);
  }

  @Test
  void aGraphPastTheHeapOrTheLimitsIsRefused() {
    assertThatThrownBy(() -> NodeOrdering.BISECTION.requireRoom(250_000_000, 800_000_000))
        .isInstanceOf(LinkmillException.class)
        .hasMessageContainingAll("bisection needs 36,431 MiB", "-Xmx");
    assertThatThrownBy(() -> NodeOrdering.BFS.requireRoom(10, 800_000_001))
        .isInstanceOf(LinkmillException.class)
        .hasMessageContaining("the limits are 250,000,000 and 800,000,000");
  }

  private static Adjacency crawlInUrlOrder() {
    List<CrawlEvent> events = new ArrayList<>();
    CrawlGenerator.generate(1, 40, 8000, events::add);
    GraphModel crawl = GraphModel.of(events);
    Map<String, Set<String>> links = crawl.links();
    List<String> urls = crawl.nodes().stream().sorted().toList();
    return Adjacency.of(
        urls.stream()
            .map(
                url ->
                    links.getOrDefault(url, Set.of()).stream()
                        .mapToInt(target -> Collections.binarySearch(urls, target))
                        .sorted()
                        .toArray())
            .toArray(int[][]::new));
  }

  private static int[] orderOn(int threads, NodeOrdering ordering) {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return oldNodes(pool.submit(() -> ordering.of(CRAWL)).join());
    } finally {
      pool.shutdown();
    }
  }

  private static int[] oldNodes(Permutation permutation) {
    return IntStream.range(0, permutation.size()).map(permutation::oldNode).toArray();
  }

  private static int size(Adjacency graph) {
    ByteWriter section = new ByteWriter();
    LinkFormat.LIST.write(graph, Effort.BALANCED, section);
    return section.size();
  }
}
