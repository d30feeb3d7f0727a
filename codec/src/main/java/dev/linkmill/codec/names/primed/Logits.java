package dev.linkmill.codec.names.primed;

/** Turns a logit, the natural logarithm of the odds of a one, into a probability. */
final class Logits {
  /** Logits are integers, in units of one over this. */
  static final double SCALE = 256;

  /** Beyond this, a probability would round to 0 or to certainty. */
  private static final int LIMIT = 2800;

  private static final char[] PROBABILITIES = new char[2 * LIMIT + 1];

  static {
    for (int logit = -LIMIT; logit <= LIMIT; logit++) {
      PROBABILITIES[logit + LIMIT] =
          (char) Math.round(RangeCoder.CERTAIN / (1 + StrictMath.exp(-logit / SCALE)));
    }
  }

  private Logits() {}

  static int probability(int logit) {
    return PROBABILITIES[Math.max(-LIMIT, Math.min(LIMIT, logit)) + LIMIT];
  }
}
