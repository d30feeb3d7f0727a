package dev.linkmill.codec.block;

import dev.linkmill.codec.io.ByteReader;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** An ANS stream, read as docs/formats/ans.md says and with none of the product's decoders. */
public final class SpecifiedStream {
  private final ByteReader bytes;
  private final Map<String, int[]> contexts = new HashMap<>();
  private long state;

  /** Takes the model and then each block of a section. */
  public interface Visitor {
    void model(SpecifiedStream stream, int nodeCount);

    void block(SpecifiedStream stream, NodeBlock block);
  }

  public SpecifiedStream(byte[] stream) {
    bytes = new ByteReader("stream", stream);
    state = bytes.readVarLong() + (1L << 31);
  }

  public static void visit(byte[] section, Visitor visitor) {
    ByteReader input = new ByteReader("section", section);
    int nodeCount = (int) input.readVarLong();
    int linkCount = (int) input.readVarLong();
    int[][] bounds = new int[(int) input.readVarLong() + 1][3];
    SpecifiedStream model = new SpecifiedStream(input.readSized());
    visitor.model(model, nodeCount);
    model.finish();
    for (int block = 1; block < bounds.length - 1; block++) {
      bounds[block] = new int[] {input.readInt(), input.readInt(), input.readInt()};
    }
    bounds[bounds.length - 1] = new int[] {nodeCount, linkCount, input.remaining()};
    for (int block = 0; block < bounds.length - 1; block++) {
      int[] from = bounds[block];
      int[] to = bounds[block + 1];
      byte[] content = new byte[to[2] - from[2]];
      input.readBytes(content, 0, content.length);
      SpecifiedStream stream = new SpecifiedStream(content);
      visitor.block(stream, new NodeBlock(from[0], to[0], to[1] - from[1]));
      stream.finish();
    }
  }

  public static int width(int value) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(value);
  }

  public static int size(int value, int maximum) {
    return Math.min(width(value), maximum);
  }

  public static int one(boolean condition) {
    return condition ? 1 : 0;
  }

  public int slot() {
    return (int) (state % 65536);
  }

  public void take(int start, int frequency) {
    state = frequency * (state >> 16) + slot() - start;
    if (state < 1L << 31) {
      state = (state << 32) + Integer.toUnsignedLong(bytes.readInt());
    }
  }

  public int raw(int count) {
    if (count > 16) {
      return raw(16) + (raw(count - 16) << 16);
    }
    int value = slot() >> (16 - count);
    take(value << (16 - count), 1 << (16 - count));
    return value;
  }

  /** The 64 contexts of that name, as pairs of a slow and a quick estimate. */
  public int[] contexts(String name) {
    return contexts.computeIfAbsent(
        name, absent -> IntStream.generate(() -> 32768).limit(128).toArray());
  }

  public int bit(int[] pairs, int context) {
    int frequency = (pairs[2 * context] + pairs[2 * context + 1]) / 2;
    boolean bit = slot() < frequency;
    take(bit ? 0 : frequency, bit ? frequency : 65536 - frequency);
    for (int index = 2 * context, shift = 7; shift > 0; index++, shift -= 5) {
      pairs[index] += bit ? (65535 - pairs[index]) >> shift : -(pairs[index] >> shift);
    }
    return one(bit);
  }

  public int unary(int[] pairs, int firstContext, int maximum) {
    int ones = 0;
    while (ones < maximum && bit(pairs, firstContext + ones) == 1) {
      ones++;
    }
    return ones;
  }

  public int number(int[] pairs, int maximum) {
    int width = unary(pairs, 0, width(maximum));
    if (width < 2) {
      return width;
    }
    int value = 1 << (width - 1);
    int half = value / 2;
    value += value + half <= maximum ? half * bit(pairs, 32 + width) : 0;
    int most = Math.min(half - 1, maximum - value);
    int spare = (1 << width(most)) - 1 - most;
    int rest = raw(width(most) - one(spare > 0));
    return value + (spare > 0 && rest >= spare ? 2 * rest + raw(1) - spare : rest);
  }

  /** The frequencies of some tokens, as the models of the full and gaps formats store them. */
  public int[] distribution(int tokenCount) {
    int[] frequencies = new int[tokenCount];
    int left = 4096;
    for (int token = 0; token < tokenCount - 1 && left > 0; left -= frequencies[token++]) {
      int before = token == 0 ? 4096 : frequencies[token - 1];
      frequencies[token] = number(contexts("F" + width(before)), left);
    }
    frequencies[tokenCount - 1] = left;
    return frequencies;
  }

  public void finish() {
    if (state != 1L << 31 || bytes.remaining() > 0) {
      throw new AssertionError("the stream does not end with its last symbol");
    }
  }
}
