package dev.linkmill.benchmarks.codec;

import dev.linkmill.benchmarks.harness.MarkdownTable;
import dev.linkmill.codec.bits.BitWriter;
import dev.linkmill.codec.bits.HybridIntegers;
import dev.linkmill.codec.huffman.CodeFamily;
import dev.linkmill.codec.huffman.HuffmanEncoder;
import dev.linkmill.codec.huffman.SymbolHistogram;
import dev.linkmill.codec.io.ByteWriter;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Lays out the bits a gap of each integer code, with a column for each set of gaps. */
final class CodeTable {
  /** The splits of the list format and of the full format. */
  private static final List<HybridIntegers> HYBRIDS =
      List.of(new HybridIntegers(2, 0, 0), new HybridIntegers(4, 2, 0));

  private final Map<String, List<String>> rows = new LinkedHashMap<>();

  void addColumn(String heading, GapCounts gaps) {
    add("Code", heading);
    for (ClassicCode code : ClassicCode.values()) {
      add(code.toString(), withBestParameter(code, gaps));
    }
    for (HybridIntegers integers : HYBRIDS) {
      String name =
          String.format(
              Locale.ROOT,
              "hybrid %d-%d-%d",
              integers.directBits(),
              integers.highBits(),
              integers.lowBits());
      add(name + ", Huffman", perGap((double) huffmanBits(integers, gaps), gaps));
      add(name + ", ideal", perGap(idealBits(integers, gaps), gaps));
    }
    add("entropy of the gaps", perGap(gaps.entropy(gap -> gap), gaps));
    add("number of gaps", String.format(Locale.ROOT, "%,d", gaps.size()));
  }

  String render() {
    return MarkdownTable.render(List.copyOf(rows.values()))
        + "\nBits a gap. In brackets: the best parameter.\n";
  }

  private void add(String row, String cell) {
    rows.computeIfAbsent(row, name -> new ArrayList<>(List.of(name))).add(cell);
  }

  private static String withBestParameter(ClassicCode code, GapCounts gaps) {
    long fewest = Long.MAX_VALUE;
    long best = ClassicCode.NO_PARAMETER;
    for (long parameter : code.parameters(gaps.greatest()).toArray()) {
      long bits = gaps.sum(gap -> code.bits(gap, parameter));
      if (bits < fewest) {
        fewest = bits;
        best = parameter;
      }
    }
    return perGap((double) fewest, gaps)
        + (best == ClassicCode.NO_PARAMETER ? "" : " (" + best + ")");
  }

  /** Prices tokens with the codec's Huffman code in one context, its description included. */
  private static long huffmanBits(HybridIntegers integers, GapCounts gaps) {
    SymbolHistogram histogram =
        new SymbolHistogram(
            List.of(
                new CodeFamily(
                    integers,
                    integers.tokenCount(),
                    /* kindCount= */ 1,
                    /* firstContext= */ 0,
                    /* contextCount= */ 1,
                    token -> Byte.SIZE)));
    for (Long2IntMap.Entry entry : gaps.entries()) {
      for (int left = entry.getIntValue(); left > 0; left--) {
        histogram.add(0, integers.token((int) entry.getLongKey()));
      }
    }
    HuffmanEncoder encoder = new HuffmanEncoder(histogram);
    ByteWriter description = new ByteWriter();
    BitWriter bits = new BitWriter(description);
    encoder.writeCodes(bits);
    bits.flush();
    return (long) description.size() * Byte.SIZE
        + gaps.sum(gap -> encoder.bitCount(0, integers.token((int) gap)));
  }

  /** Prices tokens at their entropy, which ANS approaches. */
  private static double idealBits(HybridIntegers integers, GapCounts gaps) {
    return gaps.entropy(gap -> integers.token((int) gap))
        + gaps.sum(gap -> integers.rawBitCount(integers.token((int) gap)));
  }

  private static String perGap(double bits, GapCounts gaps) {
    return String.format(Locale.ROOT, "%.2f", bits / gaps.size());
  }
}
