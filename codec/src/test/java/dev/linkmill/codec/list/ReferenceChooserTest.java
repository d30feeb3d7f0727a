package dev.linkmill.codec.list;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.graph.Effort;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.testkit.RandomGraphs;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReferenceChooserTest {
  @Test
  void moreEffortGivesASmallerSection() {
    int[][] lists = RandomGraphs.webLike(1, 20_000);
    int balanced = encode(lists, ReferenceSearchPlan.of(Effort.BALANCED)).length;
    assertThat(encode(lists, ReferenceSearchPlan.of(Effort.FAST))).hasSizeGreaterThan(balanced);
    assertThat(encode(lists, ReferenceSearchPlan.of(Effort.BEST))).hasSizeLessThan(balanced);
  }

  @Test
  void lookingAheadBeatsGreedyChoices() {
    int[][] lists = RandomGraphs.webLike(2, 20_000);
    int greedy = encode(lists, new ReferenceSearchPlan(4, 8, 3, 3, 0, 0)).length;
    assertThat(encode(lists, new ReferenceSearchPlan(4, 8, 3, 3, 3, 0)))
        .hasSizeLessThan(greedy * 97 / 100);
  }

  @ParameterizedTest
  @EnumSource
  void identicalListsAreSpelledOutOnce(Effort effort) {
    int[][] lists = RandomGraphs.identicalLists(3, 3000, 200);
    int[] depths = depths(lists, effort);
    assertThat(Arrays.stream(depths).filter(depth -> depth == 0)).hasSize(1);
  }

  @ParameterizedTest
  @EnumSource
  void findsAReferenceFarBackInAnEarlierStretch(Effort effort) {
    int[][] lists = RandomGraphs.withoutLinks(600_000);
    System.arraycopy(RandomGraphs.uniform(4, 200, 5), 0, lists, 500_000, 200);
    lists[400_000] = IntStream.range(0, 30).map(link -> 1000 + link * link * 600).toArray();
    lists[590_000] = lists[400_000];
    assertThat(depths(lists, effort)[590_000]).isEqualTo(1);
  }

  /** Cutting the hub short would take fewer bits, but each look-up would decode all of it. */
  @ParameterizedTest
  @EnumSource
  void aShortListNeverRefersToAHub(Effort effort) {
    int[][] lists = RandomGraphs.hubs(5, 50_000, 1, 5000);
    lists[1] = Arrays.copyOf(lists[0], 20);
    assertThat(depths(lists, effort)[1]).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void linksThatMoveWithTheirNodeAreCheap(Effort effort) {
    int[][] lists = new int[20_000][];
    Arrays.setAll(
        lists,
        node ->
            IntStream.of(-5000, -700, -90, 40, 900, 3000)
                .map(offset -> node + offset)
                .filter(target -> target >= 0 && target < lists.length)
                .toArray());
    assertThat(8 * encode(lists, ReferenceSearchPlan.of(effort)).length)
        .isLessThan(8 * lists.length);
  }

  private static int[] depths(int[][] lists, Effort effort) {
    return new SpecifiedListDecoder(encode(lists, ReferenceSearchPlan.of(effort))).depths;
  }

  private static byte[] encode(int[][] lists, ReferenceSearchPlan plan) {
    Adjacency graph = Adjacency.of(lists);
    ByteWriter output = new ByteWriter();
    ListWriter.write(graph, ReferenceChooser.choose(graph, plan), output);
    return output.toByteArray();
  }
}
