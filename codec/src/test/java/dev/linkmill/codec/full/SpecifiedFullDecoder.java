package dev.linkmill.codec.full;

import static dev.linkmill.codec.block.SpecifiedStream.one;
import static dev.linkmill.codec.block.SpecifiedStream.size;

import dev.linkmill.codec.block.NodeBlock;
import dev.linkmill.codec.block.SpecifiedStream;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A plain decoder that follows docs/formats/full.md, and so holds the stored format still. */
final class SpecifiedFullDecoder implements SpecifiedStream.Visitor {
  private record Shape(int cuts, int runs, int first) {}

  int[][] lists;
  private final int[][] frequencies = new int[1493][];
  private Shape[] shapes;
  private SpecifiedStream input;

  @Override
  public void model(SpecifiedStream stream, int nodeCount) {
    lists = new int[nodeCount][0];
    shapes = new Shape[nodeCount];
    int last = stream.number(stream.contexts("N"), 127);
    int[][] distributions = new int[last + 1][];
    Arrays.setAll(distributions, unused -> stream.distribution(124));
    for (int context = 0, chosen = 0; context < frequencies.length; context++) {
      if (last > 0 && stream.bit(stream.contexts("C"), 0) == 1) {
        chosen = stream.number(stream.contexts("N"), last);
      }
      frequencies[context] = distributions[chosen];
    }
  }

  @Override
  public void block(SpecifiedStream stream, NodeBlock block) {
    input = stream;
    for (int node = block.firstNode(), heads = 0, distance = 0, previous = -1;
        node < block.endNode();
        node++) {
      int head = read(heads);
      heads = heads % 25 * 5 + Math.min(head, 4);
      distance = head >= 4 ? head - 2 : distance;
      if (head != 0) {
        int like = head == 1 || head == 3 ? previous : node - distance;
        record(
            node,
            head,
            head == 3 ? new int[0] : lists[like],
            like < 0 ? new Shape(0, 0, 0) : shapes[like]);
        previous = node;
      }
    }
  }

  private void record(int node, int head, int[] reference, Shape shape) {
    int cuts =
        head == 3
            ? 0
            : read(125 + (one(head != 1) * 8 + shape.cuts()) * 8 + size(reference.length - 1, 7));
    int[] kept = kept(reference, cuts);
    int dropped = reference.length - kept.length;
    int kind = head == 3 ? 8 : dropped < 4 ? dropped : 1 + size(dropped, 6);
    int runs = read(445 + (kind * 8 + shape.runs()) * 3 + Math.min(head - 1, 2));
    int origin = node - (int) Arrays.stream(kept).filter(target -> target < node).count();
    int first =
        runs == 0
            ? 0
            : read(661 + (shape.first() * 4 + Math.min(runs - 1, 3)) * 2 + one(head == 3));
    IntStream.Builder links = IntStream.builder();
    Arrays.stream(kept).forEach(links);
    for (int index = 0, gap = first, run = 0, end = 0, below = 0; index < runs; index++) {
      if (index > 0) {
        gap =
            read(
                853
                    + (size(gap, 15) * 16 + size(Math.max(origin - end, 0), 15)) * 2
                    + one(runs - index > 2));
      }
      int rank = index == 0 ? outwards(first, origin, lists.length - kept.length) : end + gap + 1;
      run = read(1365 + (size(gap, 7) * 8 + size(run, 7)) * 2 + one(index > 0));
      for (end = rank + run + 1; rank < end; rank++) {
        while (below < kept.length && kept[below] <= rank + below) {
          below++;
        }
        links.add(rank + below);
      }
    }
    lists[node] = links.build().sorted().toArray();
    shapes[node] = new Shape(Math.min(cuts, 7), Math.min(runs, 7), size(first, 23));
  }

  private int[] kept(int[] reference, int cuts) {
    IntStream.Builder kept = IntStream.builder();
    for (int index = 0, from = 0; index <= cuts; index++) {
      int left = reference.length - from;
      int kind = index == 0 ? 0 : 1 + index % 2;
      int context =
          253
              + (kind * 4 + Math.min(cuts - index - 1, 3)) * 16
              + (left < 8 ? left : 4 + size(left, 11));
      int length = index == cuts ? left : read(context) + one(index > 0);
      Arrays.stream(reference, from, index % 2 == 0 ? from + length : from).forEach(kept);
      from += length;
    }
    return kept.build().toArray();
  }

  private static int outwards(int first, int origin, int count) {
    for (int step = 0, left = first; ; step++) {
      int rank = step % 2 == 0 ? origin + step / 2 : origin - 1 - step / 2;
      if (rank >= 0 && rank < count && left-- == 0) {
        return rank;
      }
    }
  }

  private int read(int context) {
    int token = 0;
    int start = 0;
    while (start + 16 * frequencies[context][token] <= input.slot()) {
      start += 16 * frequencies[context][token++];
    }
    input.take(start, 16 * frequencies[context][token]);
    int rawBits = 2 + (token - 16) / 4;
    return token < 16 ? token : ((4 + token % 4) << rawBits) + input.raw(rawBits);
  }
}
