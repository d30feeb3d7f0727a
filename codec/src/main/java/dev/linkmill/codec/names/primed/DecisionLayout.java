package dev.linkmill.codec.names.primed;

import static dev.linkmill.codec.names.primed.Symbols.CLASSES;
import static dev.linkmill.codec.names.primed.Symbols.LEVELS;

/**
 * Where each kind of decision has its weight sets, its biases and its context numbers. Each size is
 * the product of the ranges that make up an index, in the order in which the coder uses them.
 */
final class DecisionLayout {
  /** The sets of a verdict on a guess, which {@link SymbolCoder} codes. */
  static final int VERDICT_SETS = 0;

  /** The sets of a step down the tree, which {@link SymbolSpeller} codes. */
  static final int SPELLING_SETS = VERDICT_SETS + 2 * (LEVELS + 1);

  /** The sets of a question about a shared prefix, which {@link PrefixCoder} codes. */
  static final int PREFIX_SETS = SPELLING_SETS + 4 * 2 * 3 * 4;

  static final int SETS = PREFIX_SETS + PrefixCoder.QUESTIONS * 4;

  /** The contexts of the verdicts that are coded without mixing. */
  static final int SETTLED_CONTEXTS = 2 * CLASSES * CLASSES * 2;

  static final int STREAK_BIASES = 0;
  static final int HISTORY_BIASES = STREAK_BIASES + LEVELS * LEVELS * 3 * 2 * 2;
  static final int GUESS_BIASES = HISTORY_BIASES + 16 * CLASSES * CLASSES * 2 * 2;
  static final int NODE_BIASES = GUESS_BIASES + (Symbols.END + 1) * 2;
  static final int ROW_BIASES = NODE_BIASES + 3 * 2 * SymbolTree.INNER_NODES;
  static final int HINT_BIASES = ROW_BIASES + SymbolSpeller.ROWS * SymbolTree.INNER_NODES;
  static final int QUESTION_BIASES = HINT_BIASES + 3 * 4 * 3 * 2 * 8 * 4 * 2;
  static final int PLACE_BIASES = QUESTION_BIASES + PrefixCoder.QUESTIONS * 4 * LEVELS * LEVELS;
  static final int BYTE_BIASES =
      PLACE_BIASES + PrefixCoder.QUESTIONS * LEVELS * LEVELS * CLASSES * CLASSES;
  static final int BIASES = BYTE_BIASES + PrefixCoder.QUESTIONS * (Symbols.END + 1);

  // The first context number of each kind, which keeps the hashes of the kinds apart.
  static final int VERDICT_CONTEXTS = 0;
  static final int SPELLING_CONTEXTS = VERDICT_CONTEXTS + DecisionMixer.INPUTS;
  static final int OPENING_CONTEXTS = SPELLING_CONTEXTS + DecisionMixer.INPUTS;
  static final int PREFIX_CONTEXTS = OPENING_CONTEXTS + DecisionMixer.INPUTS;

  private DecisionLayout() {}
}
