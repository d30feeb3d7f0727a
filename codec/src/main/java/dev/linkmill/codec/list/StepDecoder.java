package dev.linkmill.codec.list;

import dev.linkmill.codec.bits.BitRange;
import dev.linkmill.codec.bits.BitReader;
import dev.linkmill.codec.huffman.CodeTables;
import java.util.function.IntUnaryOperator;

/**
 * Decodes a step, and finds the table for the next, with one look-up. The look-up gives an entry,
 * which the static methods take apart, so a caller can keep all its state in registers.
 * Thread-safe.
 */
final class StepDecoder {
  // Above its length, an entry holds the next table, the number of raw bits, the value's bits above
  // those, the flag of a last step and the operation.
  private static final int NEXT_TABLE_MASK = 0xff << CodeTables.TABLE_BITS;
  private static final int RAW_COUNT_SHIFT = 18;
  private static final int RAW_COUNT_MASK = 0x1f;
  private static final int HIGH_BITS_SHIFT = 23;
  private static final int HIGH_BITS_MASK = 0xf;
  private static final int LAST = 1 << 27;
  private static final int OPERATION_SHIFT = 28;

  private final CodeTables tables;
  private final int[] editTables = new int[EditSteps.DISTANCE + 1];

  StepDecoder(BitReader input) {
    tables = new CodeTables(EditSteps.FAMILIES, input, StepDecoder::meaning);
    for (int header = EditSteps.ALONE; header < editTables.length; header++) {
      editTables[header] = tables.table(EditSteps.contextAfterHeader(header));
    }
  }

  static int length(int entry) {
    return CodeTables.length(entry);
  }

  static int operation(int entry) {
    return entry >>> OPERATION_SHIFT;
  }

  static boolean isLast(int entry) {
    return (entry & LAST) != 0;
  }

  /**
   * Returns the value of a step. {@code bits} must be the same bits with which the entry was looked
   * up.
   */
  static int value(int entry, long bits) {
    int rawCount = entry >>> RAW_COUNT_SHIFT & RAW_COUNT_MASK;
    int rawBits = (int) (bits >>> (length(entry) - rawCount)) & ((1 << rawCount) - 1);
    return (entry >>> HIGH_BITS_SHIFT & HIGH_BITS_MASK) << rawCount | rawBits;
  }

  static int nextTable(int entry) {
    return entry & NEXT_TABLE_MASK;
  }

  /** The table for the start of a block. */
  int firstTable() {
    return tables.table(EditSteps.FIRST_CONTEXT);
  }

  /** The table for the first edit after the operation {@code header}. */
  int editTable(int header) {
    return editTables[header];
  }

  /** Looks up the {@code bits} that were peeked at {@code position} of {@code range}. */
  int entry(int table, long bits, BitRange range, long position) {
    int entry = tables.entry(table, bits);
    if (entry == CodeTables.NO_WORD) {
      throw range.corrupt(position, "the bits there are no word of their Huffman code");
    }
    return entry;
  }

  private static int meaning(int family, int symbol, IntUnaryOperator tables) {
    int rawCount = EditSteps.INTEGERS.rawBitCount(EditSteps.token(symbol));
    int highBits = EditSteps.INTEGERS.decode(EditSteps.token(symbol), 0) >>> rawCount;
    return EditSteps.operation(symbol) << OPERATION_SHIFT
        | (EditSteps.isLast(symbol) ? LAST : 0)
        | highBits << HIGH_BITS_SHIFT
        | rawCount << RAW_COUNT_SHIFT
        | tables.applyAsInt(EditSteps.contextAfter(family * EditSteps.FAMILY_SIZE, symbol));
  }
}
