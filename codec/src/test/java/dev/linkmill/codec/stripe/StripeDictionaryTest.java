package dev.linkmill.codec.stripe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.testkit.RandomGraphs;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class StripeDictionaryTest {
  @Test
  void findsASubsetAsFullAsAnyThatItHolds() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      long bound = 1L << (1 + trial % StripeDiagonals.MAX_COUNT);
      long[] patterns =
          LongStream.generate(() -> random.nextLong(bound) & random.nextLong() & random.nextLong())
              .limit(trial)
              .filter(pattern -> pattern != 0)
              .distinct()
              .toArray();
      StripeDictionary dictionary = new StripeDictionary(patterns);
      for (int query = 0; query < 30; query++) {
        long row = random.longs(3, 0, bound).reduce(0, (left, right) -> left | right);
        long found = dictionary.pattern(dictionary.bestSubset(row));
        int most =
            Arrays.stream(patterns)
                .filter(pattern -> (pattern & ~row) == 0)
                .mapToInt(Long::bitCount)
                .max()
                .orElse(0);

        assertThat(found & ~row).isZero();
        assertThat(Long.bitCount(found)).isEqualTo(most);
      }
    }
  }

  /** The paper's example: 300 rows of three links come before 500 of one. */
  @Test
  void ranksRowsByTheirLinksAndNotByTheirNumber() {
    int[][] lists = RandomGraphs.withoutLinks(810);
    for (int node = 3; node < 803; node++) {
      lists[node] = node < 503 ? new int[] {node} : new int[] {node - 1, node + 1, node + 2};
    }
    StripeDiagonals diagonals = new StripeDiagonals(IntStream.rangeClosed(-3, 3).toArray());
    RowFrequencies census =
        new RowFrequencies(
            Adjacency.of(lists), IntStream.range(0, lists.length).toArray(), diagonals);

    assertThat(census.dictionary(1).pattern(1)).isEqualTo(0b0110100);
    assertThat(census.linksHeld(1)).isEqualTo(900);
    assertThat(census.linksHeld(2)).isEqualTo(1400);
  }
}
