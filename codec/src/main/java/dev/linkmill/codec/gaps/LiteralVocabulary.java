package dev.linkmill.codec.gaps;

import static dev.linkmill.codec.gaps.NumberCode.COMMON_TOKENS;

import dev.linkmill.codec.ans.AnsDistribution;
import dev.linkmill.codec.context.Entropy;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntRBTreeMap;
import it.unimi.dsi.fastutil.ints.Int2IntSortedMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The numbers of one field that may become literals, so that histograms can be arrays. A
 * <i>symbol</i> is one of these numbers, or a common token that stands for all its other numbers.
 */
final class LiteralVocabulary {
  private static final int FIRST_ESCAPE = 1 << NumberCode.COMMON.directBits();
  private static final int MAX_CANDIDATES = 4096;
  private static final int MIN_OCCURRENCES = 4;

  /** About what a literal and its frequency take to store. */
  private static final double LITERAL_BITS = 20;

  private final int[] candidates;
  private final Int2IntMap symbols = new Int2IntOpenHashMap();

  /** Chooses the candidates for literals, given how often each number occurs. */
  LiteralVocabulary(Int2IntMap occurrences) {
    candidates =
        occurrences
            .keySet()
            .intStream()
            .filter(number -> number >= FIRST_ESCAPE)
            .filter(number -> occurrences.get(number) >= MIN_OCCURRENCES)
            .sorted()
            .boxed()
            .sorted(Comparator.comparingInt(number -> -occurrences.get(number.intValue())))
            .limit(MAX_CANDIDATES)
            .mapToInt(Integer::intValue)
            .toArray();
    for (int index = 0; index < candidates.length; index++) {
      symbols.put(candidates[index], COMMON_TOKENS + index);
    }
  }

  int size() {
    return COMMON_TOKENS + candidates.length;
  }

  int symbol(int number) {
    int token = NumberCode.COMMON.token(number);
    return token < FIRST_ESCAPE ? token : symbols.getOrDefault(number, token);
  }

  /** The token with which {@code code} writes a symbol. */
  int token(int symbol, NumberCode code) {
    return symbol < COMMON_TOKENS ? symbol : code.token(number(symbol));
  }

  /**
   * A code for the counted symbols. From the most frequent down, a number becomes a literal if that
   * saves more raw bits than it adds to the tokens and the model.
   */
  NumberCode fit(int[] counts) {
    int[] escapes = Arrays.copyOf(counts, COMMON_TOKENS);
    int[] counted =
        IntStream.range(COMMON_TOKENS, size()).filter(each -> counts[each] > 0).toArray();
    for (int symbol : counted) {
      escapes[NumberCode.COMMON.token(number(symbol))] += counts[symbol];
    }
    // Every token takes at least one slot of the distribution, which is more than a rarer literal
    // deserves.
    long rarest = Arrays.stream(escapes).asLongStream().sum() / AnsDistribution.TOTAL;
    IntArrays.stableSort(counted, (first, second) -> counts[second] - counts[first]);
    Int2IntSortedMap literals = new Int2IntRBTreeMap();
    for (int symbol : counted) {
      int count = counts[symbol];
      if (count < rarest || literals.size() == NumberCode.MAX_LITERALS) {
        break;
      }
      int escape = NumberCode.COMMON.token(number(symbol));
      double added = Entropy.bits(new int[] {count, escapes[escape] - count}) + LITERAL_BITS;
      if ((double) count * NumberCode.COMMON.rawBitCount(escape) > added) {
        literals.put(number(symbol), count);
        escapes[escape] -= count;
      }
    }
    int[] tokens =
        IntStream.concat(Arrays.stream(escapes), literals.values().intStream()).toArray();
    return new NumberCode(literals.keySet().toIntArray(), AnsDistribution.of(tokens));
  }

  private int number(int symbol) {
    return candidates[symbol - COMMON_TOKENS];
  }
}
