package dev.linkmill.codec.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.codec.ans.AnsDecoder;
import dev.linkmill.codec.ans.AnsEncoder;
import dev.linkmill.codec.ans.BitCoder;
import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.ByteWriter;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class TreeLearnerTest {
  private static final ContextFeatures INPUTS = ContextFeatures.of(2, 2, 3);
  private static final TreeLearner.Costs COSTS = new TreeLearner.Costs(20, 3, 0, 0);

  @Test
  void findsAPlantedRuleAndIgnoresTheNoise() {
    TreeLearner.Result learned = TreeLearner.learn(planted(1 << 20), COSTS);
    assertThat(learned.tree().leafCount()).isEqualTo(3);
    assertThat(learned.leafCounts()).allMatch(counts -> Entropy.bits(counts) == 0);
    assertPlantedRule(learned.tree());
  }

  @Test
  void aStoredTreeGivesTheSameLeaves() {
    AnsEncoder encoder = new AnsEncoder();
    TreeLearner.learn(planted(1 << 20), COSTS).tree().code(new BitCoder.Writer(encoder));
    ByteWriter output = new ByteWriter();
    encoder.finish(output);
    AnsDecoder input = new AnsDecoder(new ByteReader("tree", output.toByteArray()));
    assertPlantedRule(ContextTree.singleLeaf(INPUTS).code(new BitCoder.Reader(input)));
    input.finish();
  }

  @Test
  void learnsTheSameFromABoundedSample() {
    TrainingSamples samples = planted(1000);
    assertThat(samples.count()).isLessThan(1000);
    assertThat(samples.count() * samples.weight()).isBetween(17_000L, 23_000L);
    assertPlantedRule(TreeLearner.learn(samples, COSTS).tree());
  }

  @Test
  void asksForNoPropertyThatIsNotWorthItsTime() {
    ContextTree tree =
        TreeLearner.learn(planted(1 << 20), new TreeLearner.Costs(20, 3, 0, 2)).tree();
    assertThat(tree.leafCount()).isEqualTo(2);
    assertThat(tree.enter(31)).isPositive();
  }

  @Test
  void withoutSamplesThereIsOneLeaf() {
    assertThat(TreeLearner.learn(new TrainingSamples(INPUTS, 10), COSTS).tree().leafCount())
        .isEqualTo(1);
  }

  @Test
  void everyBinEndsAtItsThreshold() {
    for (int bin = 0; bin < SplitThresholds.BIN_COUNT - 1; bin++) {
      assertThat(SplitThresholds.binOf(SplitThresholds.top(bin))).isEqualTo(bin);
      assertThat(SplitThresholds.binOf(SplitThresholds.top(bin) + 1)).isEqualTo(bin + 1);
    }
  }

  /**
   * The symbol is 0 unless the second field is above 4, and then tells if a property is above -3.
   */
  private static TrainingSamples planted(int capacity) {
    TrainingSamples samples = new TrainingSamples(INPUTS, capacity);
    SplittableRandom random = new SplittableRandom(1);
    for (int row = 0; row < 20_000; row++) {
      int key = random.nextInt(32);
      int[] properties = {random.nextInt(), random.nextInt(-10, 5)};
      samples.offer(key, properties, plantedSymbol(key, properties[1]));
    }
    return samples;
  }

  private static int plantedSymbol(int key, int property) {
    return key >> 2 <= 4 ? 0 : property > -3 ? 2 : 1;
  }

  private static void assertPlantedRule(ContextTree tree) {
    for (int key = 0; key < 32; key++) {
      for (int property = -20; property < 20; property++) {
        assertThat(tree.leafOf(tree.enter(key), new int[] {key, property}))
            .isEqualTo(plantedSymbol(key, property));
      }
    }
  }
}
