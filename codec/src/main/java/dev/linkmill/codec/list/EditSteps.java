package dev.linkmill.codec.list;

import dev.linkmill.codec.bits.Bits;
import dev.linkmill.codec.bits.HybridIntegers;
import dev.linkmill.codec.huffman.CodeFamily;
import java.util.Arrays;
import java.util.List;

/**
 * The steps that a record is made of, and their contexts. A step is an operation, a flag that says
 * whether it is the last of its record, and a value v. See docs/formats/list.md.
 *
 * <p>A record is a header and then edits. The edits go through the reference once, and keep a base:
 * the target that was last added, shifted or dropped. {@link ListBuffer} tells operations apart by
 * the bits of their numbers.
 */
final class EditSteps {
  // Each of these operations copies the smaller targets of the reference and then adds one target.
  // In order, they add base + 1 + v, node + v, and node - 1 - v.
  static final int GAP = 0;
  static final int ABOVE = 1;
  static final int BELOW = 2;

  /** Adds the v + 1 targets that follow the base. */
  static final int RUN = 3;

  // Each of these operations first copies v targets. DROP then drops one target, SHIFT moves one by
  // the distance from the reference to the node, and CUT drops the rest.
  static final int DROP = 4;
  static final int SHIFT = 5;
  static final int CUT = 6;

  // These operations drop or shift v + 1 further targets.
  static final int DROP_MORE = 7;
  static final int SHIFT_MORE = 8;

  // The headers. EMPTY stands for v + 1 empty lists, ALONE for a list without a reference, and the
  // others name a reference.
  static final int EMPTY = 9;
  static final int ALONE = 10;
  static final int SAME_REFERENCE = 11;
  static final int SAME_DISTANCE = 12;
  static final int DISTANCE = 13;

  // Families of contexts, by what comes next: a header, an edit, or an edit with nothing to copy.
  private static final int HEADERS = 0;
  private static final int EDITS = 1;
  private static final int ADDITIONS = 2;

  static final HybridIntegers INTEGERS = new HybridIntegers(2, 0, 0);
  static final int TOKEN_COUNT = INTEGERS.token(ListLayout.MAX_NODES) + 1;

  /**
   * For each operation, the greatest number of binary digits of its value that the next context
   * tells apart.
   */
  private static final int[] MAX_WIDTHS = {12, 4, 6, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0};

  static final int FAMILY_SIZE = firstMember(MAX_WIDTHS.length);

  /**
   * For each family and operation, the bits that the operation adds to the length of a default code
   * word, or 0 where the operation is forbidden.
   */
  private static final int[][] DEFAULT_LENGTHS = {
    {0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 2, 2, 3, 3},
    {2, 3, 3, 4, 3, 3, 4, 4, 4, 0, 0, 0, 0, 0},
    {1, 3, 2, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}
  };

  /** The context of a block's first header. No header is otherwise read in it. */
  static final int FIRST_CONTEXT = firstMember(ALONE);

  static final List<CodeFamily> FAMILIES =
      List.of(family(HEADERS), family(EDITS), family(ADDITIONS));

  /**
   * The next context, indexed by context and then by symbol. The contexts of a family share a row.
   */
  private static final byte[][] NEXT_CONTEXTS = nextContexts();

  private EditSteps() {}

  static int operation(int symbol) {
    return symbol / (2 * TOKEN_COUNT);
  }

  static boolean isLast(int symbol) {
    return symbol / TOKEN_COUNT % 2 == 1;
  }

  static int token(int symbol) {
    return symbol % TOKEN_COUNT;
  }

  /** The symbol of a step that is not the last. */
  static int symbol(int operation, int value) {
    // This computes the same token as INTEGERS, but without a branch, because encoding spends its
    // time here.
    return 2 * operation * TOKEN_COUNT + Math.min(value, Bits.width(value) + 1);
  }

  static int asLast(int symbol) {
    return symbol + TOKEN_COUNT;
  }

  static int contextAfter(int context, int symbol) {
    return Byte.toUnsignedInt(NEXT_CONTEXTS[context][symbol]);
  }

  /** The context of a record's first edit. */
  static int contextAfterHeader(int header) {
    return contextAfter(FIRST_CONTEXT, symbol(header, 0));
  }

  private static CodeFamily family(int number) {
    return new CodeFamily(
        INTEGERS,
        TOKEN_COUNT,
        2 * MAX_WIDTHS.length,
        number * FAMILY_SIZE,
        FAMILY_SIZE,
        symbol -> defaultLength(number, symbol));
  }

  private static byte[][] nextContexts() {
    byte[][] rows = new byte[FAMILIES.size() * FAMILY_SIZE][];
    for (int family = 0; family < FAMILIES.size(); family++) {
      byte[] row = new byte[2 * MAX_WIDTHS.length * TOKEN_COUNT];
      for (int symbol = 0; symbol < row.length; symbol++) {
        row[symbol] = (byte) nextContext(family, symbol);
      }
      Arrays.fill(rows, family * FAMILY_SIZE, (family + 1) * FAMILY_SIZE, row);
    }
    return rows;
  }

  private static int nextContext(int family, int symbol) {
    int operation = operation(symbol);
    boolean nothingToCopy = family == ADDITIONS || operation == ALONE || operation == CUT;
    int nextFamily = isLast(symbol) ? HEADERS : nothingToCopy ? ADDITIONS : EDITS;
    int width = isLast(symbol) ? 0 : Bits.width(INTEGERS.decode(token(symbol), 0));
    return nextFamily * FAMILY_SIZE
        + firstMember(operation)
        + Math.min(width, MAX_WIDTHS[operation]);
  }

  private static int defaultLength(int family, int symbol) {
    int operation = operation(symbol);
    int token = token(symbol);
    int length = DEFAULT_LENGTHS[family][operation];
    if (length == 0) {
      return 0;
    }
    int tokenLength = token < 2 ? 3 : token < 8 ? 4 : token < 16 ? 5 : 7;
    return switch (operation) {
      case EMPTY -> isLast(symbol) ? length + tokenLength : 0;
      case ALONE -> !isLast(symbol) && token == 0 ? length : 0;
      case SAME_REFERENCE, SAME_DISTANCE -> token == 0 ? length + 1 : 0;
      default -> length + 1 + tokenLength;
    };
  }

  /** The first of a family's contexts that follow {@code operation}. */
  private static int firstMember(int operation) {
    int member = 0;
    for (int earlier = 0; earlier < operation; earlier++) {
      member += MAX_WIDTHS[earlier] + 1;
    }
    return member;
  }
}
