package dev.linkmill.codec.archive;

import dev.linkmill.codec.ans.BitCoder;
import dev.linkmill.codec.context.ContextFeatures;

/** The kinds of symbol, in the order of their models in a section. Each has its own tree. */
enum SymbolKind {
  HEAD(ReferenceCoder.HEAD_INPUTS, ReferenceCoder.ALONE),
  EMPTY_RUN(ContextFeatures.of(1)),
  DISTANCE(ReferenceCoder.DISTANCE_INPUTS),
  RELATION(CopyShareCoder.INPUTS, PartialList.OTHER),
  KEEP(AnchorCoder.KEEP_INPUTS, 1),
  GUESS(AnchorCoder.GUESS_INPUTS, 1),
  MORE(ResidualCoder.MORE_INPUTS, 1),
  FIRST_WAY(SlotCoder.FIRST_INPUTS, ResidualSlot.FROM_LANDMARK),
  NEXT_WAY(SlotCoder.NEXT_INPUTS, ResidualSlot.FROM_LANDMARK),
  OFFSET(OffsetCoder.OFFSET_INPUTS),
  RANK(OffsetCoder.OFFSET_INPUTS),
  STEP(OffsetCoder.STEP_INPUTS);

  @SuppressWarnings("ImmutableEnumChecker") // A record of an int and an unmodifiable list.
  final ContextFeatures inputs;

  final int contextsPerLeaf;

  /** Declares a symbol that is a choice from 0 to {@code lastChoice}. */
  SymbolKind(ContextFeatures inputs, int lastChoice) {
    this.inputs = inputs;
    contextsPerLeaf = lastChoice;
  }

  /** Declares a symbol that is a number. */
  SymbolKind(ContextFeatures inputs) {
    this(inputs, BitCoder.NUMBER_CONTEXTS);
  }

  /** How many contexts of a leaf belong to the unary code that every symbol starts with. */
  int unaryContexts() {
    return Math.min(contextsPerLeaf, BitCoder.CLASSES - 1);
  }
}
