package dev.linkmill.codec.reference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.codec.graph.Adjacency;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CandidateSearchTest {
  @ParameterizedTest
  @CsvSource({"0,400,1,1", "0,400,3,5", "0,400,400,16", "150,170,4,8", "399,400,2,2"})
  void agreesWithCountingVotesByHand(int firstNode, int endNode, int voters, int wanted) {
    SplittableRandom random = new SplittableRandom(7);
    int[][] lists = new int[400][];
    Arrays.setAll(lists, node -> random.ints(node % 7, 360, 400).sorted().distinct().toArray());
    CandidateSearch search = new CandidateSearch(Adjacency.of(lists), firstNode, endNode, voters);
    int[] candidates = new int[wanted];
    for (int node = endNode - 1; node >= firstNode; node--) {
      int found = search.find(node, candidates);
      assertThat(Arrays.copyOf(candidates, found))
          .isEqualTo(ranked(lists, firstNode, node, voters).limit(wanted).toArray());
    }
  }

  private static IntStream ranked(int[][] lists, int firstNode, int node, int voters) {
    int[] votes = new int[node];
    for (int target : lists[node]) {
      IntStream.iterate(node - 1, source -> source >= firstNode, source -> source - 1)
          .filter(source -> Arrays.binarySearch(lists[source], target) >= 0)
          .limit(voters)
          .forEach(source -> votes[source]++);
    }
    return IntStream.range(0, node)
        .filter(source -> votes[source] > 0)
        .boxed()
        .sorted(Comparator.comparing((Integer source) -> -votes[source]).thenComparing(n -> -n))
        .mapToInt(Integer::intValue);
  }
}
