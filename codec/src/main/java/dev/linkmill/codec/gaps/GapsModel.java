package dev.linkmill.codec.gaps;

import java.util.function.IntFunction;

/** The codes that a cluster of lists shares. */
record GapsModel(NumberCode degrees, NumberCode firsts, NumberCode gaps) {
  static final GapsModel BLANK = of(field -> NumberCode.BLANK);

  /** Calls {@code codes} once for each field, in the order of {@link GapsField}. */
  static GapsModel of(IntFunction<NumberCode> codes) {
    return new GapsModel(
        codes.apply(GapsField.DEGREE), codes.apply(GapsField.FIRST), codes.apply(GapsField.GAP));
  }

  NumberCode code(int field) {
    return switch (field) {
      case GapsField.DEGREE -> degrees;
      case GapsField.FIRST -> firsts;
      default -> gaps;
    };
  }
}
