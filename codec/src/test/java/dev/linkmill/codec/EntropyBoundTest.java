package dev.linkmill.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.graph.Effort;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.testkit.models.RandomModel;
import dev.linkmill.testkit.models.SampledGraph;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A format that takes less than a model's entropy has lost something, or the model is wrong. */
class EntropyBoundTest {
  /** A lossless code gets this far under the bound with a chance of at most 2^-64. */
  private static final int SLACK_BITS = 64;

  static List<RandomModel> models() {
    return RandomModel.all(1_000);
  }

  @ParameterizedTest
  @MethodSource("models")
  void noFormatGetsClearlyUnderTheBound(RandomModel model) {
    SampledGraph sample = model.draw(new SplittableRandom(1));
    Adjacency graph = Adjacency.of(sample.lists());
    for (LinkFormat format : LinkFormat.values()) {
      ByteWriter links = new ByteWriter();
      format.write(graph, Effort.BEST, links);
      assertThat((double) links.size() * Byte.SIZE)
          .as("the bits of the %s format", format)
          .isGreaterThan(sample.bits() - SLACK_BITS);
    }
  }
}
