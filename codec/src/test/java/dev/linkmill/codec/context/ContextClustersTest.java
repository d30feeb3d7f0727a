package dev.linkmill.codec.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class ContextClustersTest {
  // Figure 4.1 of Versari's thesis.
  private static final int[] A = {8, 4, 2};
  private static final int[] B = {2, 3, 8};

  @Test
  void givesTheCostsOfTheThesisExample() {
    assertThat(Entropy.bits(A)).isCloseTo(19.30, within(0.01));
    assertThat(Entropy.bits(B)).isCloseTo(17.35, within(0.01));
    assertThat(Entropy.bits(new int[] {10, 7, 10})).isCloseTo(42.29, within(0.01));
    assertThat(ContextClusters.distance(A, B)).isCloseTo(5.64, within(0.02));
  }

  @Test
  void keepsContextsApartOnlyIfThatPaysForADistribution() {
    assertThat(ContextClusters.of(List.of(A, B), 8, 5).clusters()).containsExactly(0, 1);
    assertThat(ContextClusters.of(List.of(A, B), 8, 6).histograms())
        .containsExactly(new int[] {10, 7, 10});
  }

  @Test
  void atTheLimitEachContextJoinsTheNearestCluster() {
    List<int[]> contexts =
        List.of(new int[] {80, 40, 20}, B, A, new int[] {20, 30, 80}, new int[] {90, 10, 9});
    assertThat(ContextClusters.of(contexts, 2, 0).clusters()).containsExactly(0, 1, 0, 1, 0);
  }

  @Test
  void aSmallSeedDoesNotJoinOpposites() {
    List<int[]> contexts = List.of(new int[] {1, 1}, new int[] {5000, 0}, new int[] {0, 5000});
    assertThat(ContextClusters.of(contexts, 8, 100).clusters()).containsExactly(0, 0, 1);
  }

  @Test
  void largeCountsKeepTheirCost() {
    assertThat(Entropy.bits(new int[] {1_000_000_007, 1_000_000_007}))
        .isCloseTo(2_000_000_014, within(100.0));
  }
}
