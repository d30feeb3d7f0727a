package dev.linkmill.testkit.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RandomModelTest {
  private static final int DRAWS = 20_000;

  static Stream<RandomModel> tinyModels() {
    return Stream.of(
        new BlockModel(4, 1, 0.4, 0.4),
        new BlockModel(4, 2, 0.6, 0.35),
        new FixedEdges(5, 3),
        new UniformAttachment(5, 2),
        new CopyModel(6, 2, 0.3),
        new PreferentialAttachment(6, 2),
        new SimplifiedCopy(6, 2, SimplifiedCopy.Numbering.ARRIVAL),
        new SimplifiedCopy(6, 2, SimplifiedCopy.Numbering.POSITION));
  }

  /** So small that all graphs turn up, and each often enough to check its stated chance. */
  @ParameterizedTest
  @MethodSource("tinyModels")
  void aGraphTurnsUpAsOftenAsItsBitsSay(RandomModel model) {
    SplittableRandom random = new SplittableRandom(1);
    Map<String, Integer> counts = new HashMap<>();
    Map<String, Double> chances = new HashMap<>();
    for (int draw = 0; draw < DRAWS; draw++) {
      SampledGraph sample = model.draw(random);
      String graph = Arrays.deepToString(sample.lists());
      double chance = Math.pow(2, -sample.bits());
      counts.merge(graph, 1, Integer::sum);
      assertThat(chances.computeIfAbsent(graph, first -> chance)).isCloseTo(chance, within(1e-12));
    }
    assertThat(chances.values().stream().mapToDouble(Double::doubleValue).sum())
        .isCloseTo(1, within(1e-9));
    chances.forEach(
        (graph, chance) ->
            assertThat((double) counts.get(graph))
                .as(graph)
                .isCloseTo(DRAWS * chance, within(4.5 * Math.sqrt(DRAWS * chance))));
  }

  @Test
  void largeSamplesHaveTheEntropiesOfTheThesis() {
    int nodes = 5_000;
    double pairs = nodes * (nodes - 1) / 2.0;
    double chance = 8 * nodes / pairs;
    double edgeBits =
        -pairs
            * (chance * Combinatorics.log2(chance) + (1 - chance) * Combinatorics.log2(1 - chance));
    assertNear(new BlockModel(nodes, 1, chance, chance), edgeBits, 0.02);
    assertNear(new FixedEdges(nodes, 8 * nodes), edgeBits, 0.001);

    double attachmentBits = 8 * factorialBits(nodes) - nodes * factorialBits(8);
    assertNear(new UniformAttachment(nodes, 8), attachmentBits, 0.002);
    assertNear(new CopyModel(nodes, 8, 0), attachmentBits, 0.002);
    assertNear(
        new SimplifiedCopy(nodes, 8, SimplifiedCopy.Numbering.ARRIVAL),
        factorialBits(nodes) + nodes * Combinatorics.log2(8),
        0.005);
  }

  private static void assertNear(RandomModel model, double bits, double share) {
    assertThat(model.draw(new SplittableRandom(2)).bits())
        .as(model.name())
        .isCloseTo(bits, within(bits * share));
  }

  private static double factorialBits(int number) {
    return IntStream.rangeClosed(1, number).mapToDouble(Combinatorics::log2).sum();
  }
}
