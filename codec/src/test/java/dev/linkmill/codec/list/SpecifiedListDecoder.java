package dev.linkmill.codec.list;

import dev.linkmill.codec.io.ByteReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** A slow decoder that follows docs/formats/list.md and shares no code with the real one. */
final class SpecifiedListDecoder {
  private static final int[] FIRST = {0, 13, 18, 25, 26, 28, 30, 31, 32, 33, 34, 35, 36, 37};
  private static final int[] CAP = {12, 4, 6, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0};
  private static final List<String> BITS =
      List.of("00000000022233", "23343344400000", "13230000000000");
  private static final int CONTEXTS = 38;

  record Step(int operation, int value, boolean last) {}

  final List<Step> steps = new ArrayList<>();
  final int[][] lists;
  final int[] depths;

  private final BitSet bits;

  /** By family and context. A word is its bits after a leading one. */
  private final List<Map<Integer, Integer>> codes = new ArrayList<>();

  private int position;
  private int family;
  private int context;

  SpecifiedListDecoder(byte[] section) {
    bits = BitSet.valueOf(section);
    ByteReader preamble = new ByteReader("section", section);
    long[] counts = new long[5];
    Arrays.setAll(counts, unused -> preamble.readVarLong());
    lists = new int[(int) counts[0]][0];
    depths = new int[lists.length];
    position = 8 * preamble.position();
    BITS.forEach(this::readFamily);
    int groupsStart = preamble.position() + (int) counts[3];
    int groupBytes = (int) counts[4];
    int entryBits = 8 * ((Integer.toBinaryString(groupBytes).length() + 7) / 8);
    for (int group = 0, start = 0; 4096 * group < lists.length; group++) {
      position = 8 * (groupsStart + groupBytes) + group * entryBits;
      int end = field(entryBits);
      position = 8 * (groupsStart + start);
      if (end > start) {
        readGroup(4096 * group);
      }
      start = end;
    }
  }

  private void readFamily(String operationBits) {
    boolean described = field(1) == 1;
    Map<Integer, Integer> shared =
        canonical(described ? readLengths() : defaultLengths(operationBits));
    boolean anyOwn = described && field(1) == 1;
    for (int member = 0; member < CONTEXTS; member++) {
      codes.add(anyOwn && field(1) == 1 ? canonical(readLengths()) : shared);
    }
  }

  private SortedMap<Integer, Integer> readLengths() {
    SortedMap<Integer, Integer> lengths = new TreeMap<>();
    for (int left = golomb(0), symbol = -1, length = 4; left > 0; left--) {
      symbol += golomb(0) + 1;
      int change = golomb(1);
      length += change % 2 == 0 ? change / 2 : -(change + 1) / 2;
      lengths.put(symbol, length);
    }
    return lengths;
  }

  private static SortedMap<Integer, Integer> defaultLengths(String operationBits) {
    SortedMap<Integer, Integer> lengths = new TreeMap<>();
    for (int symbol = 0; symbol < 14 * 64; symbol++) {
      int operation = symbol / 64;
      int token = symbol % 32;
      boolean last = symbol % 64 >= 32;
      boolean valueless = operation >= 10 && operation <= 12;
      boolean fixedLast = operation == 9 || operation == 10;
      int length = operationBits.charAt(operation) - '0';
      if (length > 0 && (!valueless || token == 0) && (!fixedLast || last == (operation == 9))) {
        int tokenBits = token <= 1 ? 3 : token <= 7 ? 4 : token <= 15 ? 5 : 7;
        lengths.put(symbol, length + (fixedLast ? 0 : 1) + (valueless ? 0 : tokenBits));
      }
    }
    return lengths;
  }

  private static Map<Integer, Integer> canonical(SortedMap<Integer, Integer> lengths) {
    Map<Integer, Integer> symbols = new HashMap<>();
    for (int length = 1, word = 0; length <= 14; length++, word *= 2) {
      for (Map.Entry<Integer, Integer> entry : lengths.entrySet()) {
        if (entry.getValue() == length) {
          symbols.put(1 << length | word++, entry.getKey());
        }
      }
    }
    return symbols;
  }

  private void readGroup(int firstNode) {
    int order = field(4);
    int[] lengths = new int[(Math.min(4096, lists.length - firstNode) + 31) / 32];
    Arrays.setAll(lengths, unused -> golomb(order));
    position = (position + 7) / 8 * 8;
    for (int block = 0; block < lengths.length; block++) {
      readBlock(firstNode + 32 * block, position + lengths[block]);
    }
  }

  private void readBlock(int firstNode, int end) {
    family = 0;
    context = 34;
    int reference = firstNode - 2;
    int distance = 1;
    for (int node = firstNode; position < end; node++) {
      Step header = readStep();
      if (header.operation() == 9) {
        node += header.value();
      } else if (header.operation() == 10) {
        lists[node] = readEdits(header, node, 0, new int[0]);
      } else {
        reference =
            switch (header.operation()) {
              case 11 -> reference;
              case 12 -> node - distance;
              default -> node - 1 - header.value();
            };
        distance = node - reference;
        depths[node] = depths[reference] + 1;
        lists[node] = readEdits(header, node, distance, lists[reference]);
      }
    }
  }

  private int[] readEdits(Step header, int node, int distance, int[] reference) {
    Deque<Integer> left = new ArrayDeque<>(Arrays.stream(reference).boxed().toList());
    List<Integer> list = new ArrayList<>();
    int base = -1;
    for (Step step = header; !step.last(); ) {
      step = readStep();
      int operation = step.operation();
      int value = step.value();
      if (operation <= 2) {
        base = new int[] {base + 1 + value, node + value, node - 1 - value}[operation];
        while (!left.isEmpty() && left.element() < base) {
          list.add(left.remove());
        }
        list.add(base);
      } else if (operation >= 4 && operation <= 6) {
        for (int count = 0; count < value; count++) {
          list.add(left.remove());
        }
        base = left.remove();
        if (operation == 5) {
          base += distance;
          list.add(base);
        } else if (operation == 6) {
          left.clear();
        }
      } else {
        for (int count = 0; count <= value; count++) {
          base = operation == 3 ? base + 1 : left.remove() + (operation == 8 ? distance : 0);
          if (operation != 7) {
            list.add(base);
          }
        }
      }
    }
    list.addAll(left);
    return list.stream().mapToInt(Integer::intValue).toArray();
  }

  private Step readStep() {
    Map<Integer, Integer> code = codes.get(family * CONTEXTS + context);
    int word = 1;
    while (!code.containsKey(word)) {
      word = Math.multiplyExact(2, word) + field(1);
    }
    int symbol = code.get(word);
    int token = symbol % 32;
    int value = token < 4 ? token : 1 << (token - 2) | field(token - 2);
    Step step = new Step(symbol / 64, value, symbol % 64 >= 32);
    int operation = step.operation();
    int width = value == 0 ? 0 : Integer.toBinaryString(value).length();
    family = step.last() ? 0 : family == 2 || operation == 10 || operation == 6 ? 2 : 1;
    context = FIRST[operation] + (step.last() ? 0 : Math.min(width, CAP[operation]));
    steps.add(step);
    return step;
  }

  private int golomb(int order) {
    int zeros = bits.nextSetBit(position) - position;
    position += zeros + 1;
    return (1 << (zeros + order)) - (1 << order) + field(zeros + order);
  }

  private int field(int width) {
    int value = 0;
    for (int bit = 0; bit < width; bit++) {
      value |= bits.get(position++) ? 1 << bit : 0;
    }
    return value;
  }
}
