package dev.linkmill.codec.gaps;

import dev.linkmill.codec.ans.AnsDistribution;
import dev.linkmill.codec.ans.BitCoder;
import dev.linkmill.codec.ans.BitProbabilities;
import dev.linkmill.codec.ans.ShortAnsDecoder;
import dev.linkmill.codec.ans.ShortAnsEncoder;
import java.util.ArrayList;
import java.util.List;

/** The models of a section, and the code with which a list names its own. Immutable. */
final class GapsCodebook {
  static final GapsCodebook BLANK =
      new GapsCodebook(AnsDistribution.CERTAIN, List.of(GapsModel.BLANK));

  private final AnsDistribution choices;
  private final GapsModel[] models;

  GapsCodebook(AnsDistribution choices, List<GapsModel> models) {
    this.choices = choices;
    this.models = models.toArray(GapsModel[]::new);
  }

  int size() {
    return models.length;
  }

  GapsModel model(int choice) {
    return models[choice];
  }

  /** Returns the cost of naming a model, in {@link BitProbabilities#PRICE_OF_BIT}ths of a bit. */
  int price(int choice) {
    return choices.price(choice);
  }

  void prependChoice(int choice, ShortAnsEncoder output) {
    output.prepend(choices, choice, 0, 0);
  }

  GapsModel readChoice(ShortAnsDecoder input) {
    int choice = input.readToken(choices);
    input.readRaw(0);
    return models[choice];
  }

  /**
   * With a writing coder, writes this codebook and returns an equal one. With a reading coder,
   * ignores this codebook and returns the one that was read.
   */
  GapsCodebook code(BitCoder coder) {
    NumberCode.Contexts contexts = new NumberCode.Contexts();
    int count = 1 + coder.number(contexts.counts, 0, size() - 1, AnsDistribution.MAX_TOKENS - 1);
    AnsDistribution codedChoices = choices.code(coder, contexts.frequencies, count);
    List<GapsModel> coded = new ArrayList<>();
    for (int choice = 0; choice < count; choice++) {
      GapsModel own = models[Math.min(choice, size() - 1)];
      coded.add(GapsModel.of(field -> own.code(field).code(coder, contexts)));
    }
    return new GapsCodebook(codedChoices, coded);
  }
}
