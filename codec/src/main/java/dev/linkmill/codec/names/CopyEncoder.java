package dev.linkmill.codec.names;

import static dev.linkmill.codec.names.CopyLayout.SHORTEST_COPY;

import dev.linkmill.codec.bits.BitWriter;
import dev.linkmill.codec.huffman.HuffmanEncoder;
import dev.linkmill.codec.huffman.SymbolBuffer;
import dev.linkmill.codec.huffman.SymbolHistogram;
import dev.linkmill.codec.io.ByteWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds copies greedily through short hash chains, and trains one set of codes on all blocks. */
final class CopyEncoder implements NameBlockEncoder {
  private static final int HASH_BITS = 13;
  private static final int PROBES = 4;
  private static final int NONE = -1;

  private final List<SymbolBuffer> blocks = new ArrayList<>();
  private final SymbolHistogram histogram = new SymbolHistogram(CopyLayout.FAMILIES);
  private final SymbolBuffer symbols = new SymbolBuffer();
  private final int[] latest = new int[1 << HASH_BITS];
  private int[] earlier = new int[0];
  private @Nullable HuffmanEncoder codes;

  @Override
  public void add(TokenBlock block) {
    chain(block);
    int[] tokens = block.tokens;
    symbols.clear();
    for (int position = 0; position < block.size; ) {
      int context = CopyLayout.stepContext(tokens, position);
      int length = 0;
      int source = earlier[position];
      int best = NONE;
      for (int probe = 0; probe < PROBES && source != NONE; probe++, source = earlier[source]) {
        int common = Arrays.mismatch(tokens, source, block.size, tokens, position, block.size);
        if (common > length) {
          length = common;
          best = source;
        }
      }
      if (length >= SHORTEST_COPY) {
        symbols.add(CopyLayout.STEP, context, CopyLayout.COPY);
        symbols.add(CopyLayout.LENGTH, 0, length - SHORTEST_COPY);
        symbols.add(CopyLayout.DISTANCE, 0, position - best - 1);
        position += length;
      } else {
        int token = tokens[position++];
        symbols.add(CopyLayout.STEP, context, Math.min(token, TokenBlock.END));
        if (token >= TokenBlock.END) {
          symbols.add(CopyLayout.DROP, 0, token - TokenBlock.END);
        }
      }
    }
    histogram.add(symbols);
    blocks.add(symbols.copy());
  }

  @Override
  public void writeCodes(ByteWriter output) {
    codes = new HuffmanEncoder(histogram);
    BitWriter bits = new BitWriter(output);
    codes.writeCodes(bits);
    bits.flush();
  }

  @Override
  public void writeBlock(int number, ByteWriter output) {
    BitWriter bits = new BitWriter(output);
    Objects.requireNonNull(codes).write(blocks.get(number), bits);
    bits.flush();
  }

  /** Links each position to the last one before it whose next few tokens hash alike. */
  private void chain(TokenBlock block) {
    if (earlier.length < block.size) {
      earlier = new int[block.tokens.length];
    }
    Arrays.fill(latest, NONE);
    int hashed = Math.max(0, block.size - SHORTEST_COPY + 1);
    for (int position = 0; position < hashed; position++) {
      int hash = 0;
      for (int ahead = 0; ahead < SHORTEST_COPY; ahead++) {
        hash = (hash << Byte.SIZE) + block.tokens[position + ahead];
      }
      int slot = (hash * 0x9e3779b1) >>> (Integer.SIZE - HASH_BITS);
      earlier[position] = latest[slot];
      latest[slot] = position;
    }
    Arrays.fill(earlier, hashed, block.size, NONE);
  }
}
