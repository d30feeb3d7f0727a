package dev.linkmill.codec.gaps;

import dev.linkmill.codec.ans.AnsDistribution;
import dev.linkmill.codec.ans.BitCoder;
import dev.linkmill.codec.ans.BitProbabilities;
import dev.linkmill.codec.ans.ShortAnsDecoder;
import dev.linkmill.codec.ans.ShortAnsEncoder;
import dev.linkmill.codec.bits.HybridIntegers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Codes unsigned numbers. Small ones and the frequent <i>literals</i> have tokens of their own. Any
 * other number is escaped: a token gives its magnitude, and raw bits the rest. Immutable.
 */
final class NumberCode {
  /** The tokens that every code has. Those of its literals follow. */
  static final HybridIntegers COMMON = new HybridIntegers(4, 1, 0);

  static final int COMMON_TOKENS = COMMON.tokenCount();
  static final int MAX_LITERALS = AnsDistribution.MAX_TOKENS - COMMON_TOKENS;

  private static final int[] RAW_BITS =
      IntStream.range(0, AnsDistribution.MAX_TOKENS)
          .map(token -> token < COMMON_TOKENS ? COMMON.rawBitCount(token) : 0)
          .toArray();

  static final NumberCode BLANK = new NumberCode(new int[0], AnsDistribution.CERTAIN);

  private final AnsDistribution distribution;

  /** For each token, the number to which its raw bits are added. */
  private final int[] bases;

  /** Creates a code whose {@code literals} are ascending and below 2^31. */
  NumberCode(int[] literals, AnsDistribution distribution) {
    this.distribution = distribution;
    bases = new int[COMMON_TOKENS + literals.length];
    Arrays.setAll(
        bases,
        token -> token < COMMON_TOKENS ? COMMON.decode(token, 0) : literals[token - COMMON_TOKENS]);
  }

  int token(int number) {
    int common = COMMON.token(number);
    int literal =
        RAW_BITS[common] == 0
            ? -1
            : Arrays.binarySearch(bases, COMMON_TOKENS, bases.length, number);
    return literal < 0 ? common : literal;
  }

  /**
   * Returns the cost of a token with its raw bits, in {@link BitProbabilities#PRICE_OF_BIT}ths of a
   * bit.
   */
  int price(int token) {
    return distribution.price(token) + RAW_BITS[token] * BitProbabilities.PRICE_OF_BIT;
  }

  void prepend(int number, ShortAnsEncoder output) {
    int token = token(number);
    output.prepend(distribution, token, number - bases[token], RAW_BITS[token]);
  }

  int read(ShortAnsDecoder input) {
    int token = input.readToken(distribution);
    return bases[token] + input.readRaw(RAW_BITS[token]);
  }

  /**
   * With a writing coder, writes this code and returns an equal one. With a reading coder, ignores
   * this code and returns the one that was read.
   */
  NumberCode code(BitCoder coder, Contexts contexts) {
    int count = coder.number(contexts.counts, 0, bases.length - COMMON_TOKENS, MAX_LITERALS);
    int[] literals = Arrays.copyOfRange(bases, COMMON_TOKENS, COMMON_TOKENS + count);
    for (int index = 0, previous = 0; index < count; index++) {
      previous +=
          coder.number(contexts.rises, 0, literals[index] - previous, Integer.MAX_VALUE - previous);
      literals[index] = previous;
    }
    return new NumberCode(
        literals, distribution.code(coder, contexts.frequencies, COMMON_TOKENS + count));
  }

  /** The adaptive contexts that all the stored codes of a section share. */
  static final class Contexts {
    final int[] counts = BitProbabilities.even(BitCoder.NUMBER_CONTEXTS);
    final int[] rises = BitProbabilities.even(BitCoder.NUMBER_CONTEXTS);
    final int[] frequencies = BitProbabilities.even(AnsDistribution.contextCount());
  }
}
