package dev.linkmill.codec.huffman;

import dev.linkmill.codec.bits.BitReader;
import dev.linkmill.codec.bits.BitWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * The codes of a family's contexts. A context has a code of its own only where that repays the
 * description. The other contexts share code 0. In a tiny stream code 0 is the default code, and
 * the whole description is then one bit.
 */
final class FamilyCodes {
  /** Fewer symbols than this hardly ever repay a description, so none is tried. */
  private static final int FEWEST_SYMBOLS = 8;

  private final boolean described;
  private final List<PrefixCode> codes;

  /** For each context of the family, an index into {@link #codes}. */
  private final int[] choices;

  private FamilyCodes(boolean described, List<PrefixCode> codes, int[] choices) {
    this.described = described;
    this.codes = codes;
    this.choices = choices;
  }

  static FamilyCodes train(CodeFamily family, SymbolHistogram histogram) {
    int[] choices = new int[family.contextCount()];
    int[] sharedCounts = new int[family.symbolCount()];
    for (int member = 0; member < choices.length; member++) {
      add(histogram.counts(family.firstContext() + member), 1, sharedCounts);
    }
    if (areFew(sharedCounts)) {
      return byDefault(family);
    }
    long defaultBits = family.defaultCode().payloadBits(sharedCounts);
    PrefixCode overall = PrefixCode.optimal(sharedCounts);
    List<PrefixCode> codes = new ArrayList<>(List.of(overall));
    long bits = 1;
    for (int member = 0; member < choices.length; member++) {
      int[] counts = histogram.counts(family.firstContext() + member);
      if (!areFew(counts)) {
        PrefixCode own = PrefixCode.optimal(counts);
        long ownBits = own.descriptionBits() + own.payloadBits(counts);
        if (ownBits < overall.payloadBits(counts)) {
          choices[member] = codes.size();
          codes.add(own);
          bits += ownBits;
          add(counts, -1, sharedCounts);
        }
      }
    }
    if (codes.size() > 1) {
      codes.set(0, PrefixCode.optimal(sharedCounts));
      bits += choices.length;
    }
    bits += codes.get(0).descriptionBits() + codes.get(0).payloadBits(sharedCounts);
    return bits < defaultBits ? new FamilyCodes(true, codes, choices) : byDefault(family);
  }

  static FamilyCodes read(CodeFamily family, BitReader input) {
    if (!input.readFlag()) {
      return byDefault(family);
    }
    List<PrefixCode> codes = new ArrayList<>();
    codes.add(PrefixCode.read(input, family));
    int[] choices = new int[family.contextCount()];
    if (input.readFlag()) {
      for (int member = 0; member < choices.length; member++) {
        if (input.readFlag()) {
          choices[member] = codes.size();
          codes.add(PrefixCode.read(input, family));
        }
      }
    }
    return new FamilyCodes(true, codes, choices);
  }

  void write(BitWriter output) {
    output.writeFlag(described);
    if (described) {
      codes.get(0).write(output);
      output.writeFlag(codes.size() > 1);
    }
    for (int member = 0; codes.size() > 1 && member < choices.length; member++) {
      output.writeFlag(choices[member] > 0);
      if (choices[member] > 0) {
        codes.get(choices[member]).write(output);
      }
    }
  }

  List<PrefixCode> codes() {
    return codes;
  }

  /** Which of the {@link #codes} a context uses, given its number within the family. */
  int choice(int member) {
    return choices[member];
  }

  private static FamilyCodes byDefault(CodeFamily family) {
    return new FamilyCodes(false, List.of(family.defaultCode()), new int[family.contextCount()]);
  }

  private static boolean areFew(int[] counts) {
    long total = 0;
    for (int count : counts) {
      total += count;
    }
    return total < FEWEST_SYMBOLS;
  }

  private static void add(int[] counts, int factor, int[] sums) {
    for (int symbol = 0; symbol < counts.length; symbol++) {
      sums[symbol] += factor * counts[symbol];
    }
  }
}
