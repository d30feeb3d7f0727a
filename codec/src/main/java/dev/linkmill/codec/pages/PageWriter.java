package dev.linkmill.codec.pages;

import static dev.linkmill.codec.pages.PageCursor.NO_TIME;

import dev.linkmill.codec.bits.BitWriter;
import dev.linkmill.codec.bits.HybridIntegers;
import dev.linkmill.codec.huffman.HuffmanEncoder;
import dev.linkmill.codec.huffman.SymbolBuffer;
import dev.linkmill.codec.huffman.SymbolHistogram;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.table.IndexedBlocksWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes the section that {@link PageReader} reads. */
public final class PageWriter {
  private static final int RUNS_PER_BLOCK = 256;

  /** Keeps a step, with its sign and the choice of its origin, within an int. */
  private static final long LONGEST_STEP = (1 << (Integer.SIZE - 2 - PageLayout.RECENT_BITS)) - 1;

  /** A longer step than this share of the section's span costs more than the absolute time. */
  private static final int SPAN_SHARE = 32;

  private final byte[] states;
  private final long @Nullable [] times;
  private final int count;
  private final TimeScale scale;
  private final long longestStep;
  private final RecentTimes recent = new RecentTimes();
  private final SymbolBuffer symbols = new SymbolBuffer();

  private PageWriter(byte[] states, long @Nullable [] times, int count) {
    this.states = states;
    this.times = times;
    this.count = count;
    scale = times == null ? TimeScale.PLAIN : TimeScale.of(times, count);
    long latest = scale.earliest();
    for (int ordinal = 0; ordinal < count; ordinal++) {
      latest = Math.max(latest, time(ordinal));
    }
    longestStep = Math.min(LONGEST_STEP, Long.divideUnsigned(scale.ticks(latest), SPAN_SHARE));
  }

  /**
   * Writes a state from 0 to 15 and a time for each ordinal. A time is epoch milliseconds, or
   * {@link PageCursor#NO_TIME}; {@code times} may be null if there are none.
   */
  public static void write(byte[] states, long @Nullable [] times, int count, ByteWriter output) {
    new PageWriter(states, times, count).writeTo(output);
  }

  private void writeTo(ByteWriter output) {
    Map<Integer, SymbolBuffer> blocksByFirstOrdinal = new LinkedHashMap<>();
    SymbolHistogram histogram = new SymbolHistogram(PageLayout.FAMILIES);
    for (int first = 0, end; first < count; first = end) {
      end = parseBlock(first);
      histogram.add(symbols);
      blocksByFirstOrdinal.put(first, symbols.copy());
    }
    HuffmanEncoder codes = new HuffmanEncoder(histogram);
    IndexedBlocksWriter blocks = new IndexedBlocksWriter();
    blocksByFirstOrdinal.forEach(
        (first, block) -> {
          BitWriter blockBits = new BitWriter(blocks.startBlock(first));
          codes.write(block, blockBits);
          blockBits.flush();
        });
    output.writeVarLong(count);
    scale.write(output);
    ByteWriter description = new ByteWriter();
    BitWriter bits = new BitWriter(description);
    codes.writeCodes(bits);
    bits.flush();
    output.writeSized(description.toByteArray());
    blocks.write(output);
  }

  /**
   * Turns the block that starts at {@code first} into symbols, and returns the ordinal after the
   * block.
   */
  private int parseBlock(int first) {
    symbols.clear();
    recent.clear();
    int kind = 0;
    int ordinal = first;
    for (int runs = 0; runs < RUNS_PER_BLOCK && ordinal < count; runs++) {
      int end = ordinal + 1;
      while (end < count && states[end] == states[ordinal] && time(end) == time(ordinal)) {
        end++;
      }
      kind = addRun(kind, states[ordinal], time(ordinal), end - ordinal);
      ordinal = end;
    }
    return ordinal;
  }

  /** Adds the symbols of a run, and returns the run's kind. */
  private int addRun(int previousKind, int state, long time, int length) {
    if ((state & ~PageLayout.STATE_MASK) != 0) {
      throw new IllegalArgumentException("there is no page state " + state);
    }
    int kind = length > 1 ? state | PageLayout.REPEATED : state;
    if (time == NO_TIME) {
      symbols.add(PageLayout.KIND, previousKind, kind);
    } else {
      long ticks = scale.ticks(time);
      int step = cheapestStep(ticks);
      kind |= step < 0 ? PageLayout.ABSOLUTE : PageLayout.RELATIVE;
      symbols.add(PageLayout.KIND, previousKind, kind);
      if (step < 0) {
        symbols.add(PageLayout.HALF, 0, (int) (ticks >>> Integer.SIZE));
        symbols.add(PageLayout.HALF, 1, (int) ticks);
      } else {
        symbols.add(PageLayout.STEP, 0, step);
      }
      recent.add(ticks);
    }
    if (length > 1) {
      symbols.add(PageLayout.LENGTH, state, length - 2);
    }
    return kind;
  }

  /**
   * Returns the cheapest step from a recent time to {@code ticks}, or -1 if no recent time is near.
   * An older time costs more to name, so it must be nearer to be chosen.
   */
  private int cheapestStep(long ticks) {
    int cheapest = -1;
    long lowestCost = Long.MAX_VALUE;
    for (int age = 0; age <= PageLayout.RECENT_MASK; age++) {
      long difference = ticks - recent.get(age);
      if (difference >= -longestStep && difference <= longestStep) {
        long cost = (Math.abs(difference) + 1) * (age + 1);
        if (cost < lowestCost) {
          lowestCost = cost;
          cheapest = HybridIntegers.fold((int) difference) << PageLayout.RECENT_BITS | age;
        }
      }
    }
    return cheapest;
  }

  private long time(int ordinal) {
    return times == null ? NO_TIME : times[ordinal];
  }
}
