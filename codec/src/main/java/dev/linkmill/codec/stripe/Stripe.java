package dev.linkmill.codec.stripe;

import dev.linkmill.codec.bits.Bits;
import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.CorruptFileException;
import dev.linkmill.codec.io.Section;
import dev.linkmill.codec.table.PackedTable;
import java.util.Objects;

/** An opened stripe: its diagonals, its dictionary and each node's code. Thread-safe. */
final class Stripe {
  /**
   * The first byte of a stripe. Together with the count of diagonals that follows, it makes a start
   * that no list section has.
   */
  static final int MARKER = 0;

  private static final int MAX_PREAMBLE_BYTES = 2 + 4 * StripeDiagonals.MAX_COUNT + 5;
  private static final int PATTERN = 0;
  private static final int DOUBTS = 1;

  private final Section section;
  private final StripeDiagonals diagonals;
  private final int linkCount;
  private final long[] patterns;
  private final long[] doubts;
  private final int codesStart;
  private final PackedTable codes;

  Stripe(Section section) {
    this.section = section;
    ByteReader preamble = section.reader(0, Math.min(section.size(), MAX_PREAMBLE_BYTES));
    preamble.readByte();
    diagonals = StripeDiagonals.read(preamble);
    linkCount = preamble.readVarInt(Integer.MAX_VALUE);
    PackedTable entries = new PackedTable(section, preamble.position(), 2);
    if (entries.rows() == 0 || entries.rows() > 1 << StripeDictionary.MAX_CODE_BITS) {
      throw preamble.corrupt("a stripe's dictionary has " + entries.rows() + " entries");
    }
    patterns = new long[entries.rows()];
    doubts = new long[entries.rows()];
    for (int code = 0; code < patterns.length; code++) {
      patterns[code] = entries.get(code, PATTERN);
      doubts[code] = entries.get(code, DOUBTS);
      if (patterns[code] >>> diagonals.count() != 0 || doubts[code] >>> diagonals.count() > 1) {
        throw preamble.corrupt("entry " + code + " has more diagonals than its stripe");
      }
      if ((patterns[code] & doubts[code]) != 0) {
        throw preamble.corrupt("entry " + code + " doubts a link of its own pattern");
      }
    }
    codesStart = entries.end();
    codes = new PackedTable(section, codesStart, 1);
  }

  static boolean starts(Section section) {
    ByteReader start = section.reader(0, 2);
    return start.readByte() == MARKER && start.readByte() != 0;
  }

  StripeDiagonals diagonals() {
    return diagonals;
  }

  int nodeCount() {
    return codes.rows();
  }

  int linkCount() {
    return linkCount;
  }

  /** The width of a node's code in bits, which docs/formats/stripe.md calls b. */
  int codeBits() {
    return Bits.width(patterns.length - 1);
  }

  /** The bytes before the codes. */
  int codesStart() {
    return codesStart;
  }

  int end() {
    return codes.end();
  }

  int code(int node) {
    long code = codes.get(Objects.checkIndex(node, codes.rows()), 0);
    if (code >= patterns.length) {
      throw corrupt(node, "is not in the dictionary");
    }
    return (int) code;
  }

  /** The links that every node with this code has. */
  long pattern(int code) {
    return patterns[code];
  }

  /**
   * The diagonals on which a node with this code may have further links, which the rest of the
   * section holds.
   */
  long doubts(int code) {
    return doubts[code];
  }

  CorruptFileException corrupt(int node, String fault) {
    return section.corrupt(
        codesStart + (long) node * (end() - codesStart) / nodeCount(),
        "the stripe's code for node " + node + " " + fault);
  }
}
