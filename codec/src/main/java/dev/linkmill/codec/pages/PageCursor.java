package dev.linkmill.codec.pages;

import dev.linkmill.codec.bits.BitRange;
import dev.linkmill.codec.bits.BitReader;
import dev.linkmill.codec.bits.HybridIntegers;
import dev.linkmill.codec.huffman.HuffmanDecoder;
import dev.linkmill.codec.io.Section;
import dev.linkmill.codec.table.IndexedBlocks;
import java.util.Objects;

/** Reads states and times. Any order works, and ascending order is the fastest. */
public final class PageCursor {
  public static final long NO_TIME = Long.MIN_VALUE;

  private final Section section;
  private final IndexedBlocks blocks;
  private final int count;
  private final TimeScale scale;
  private final HuffmanDecoder codes;
  private final RecentTimes recent = new RecentTimes();
  private final BitReader input;
  private int blockEnd;
  private int runStart;
  private int runEnd;
  private int kind;

  PageCursor(
      Section section, IndexedBlocks blocks, int count, TimeScale scale, HuffmanDecoder codes) {
    this.section = section;
    this.blocks = blocks;
    this.count = count;
    this.scale = scale;
    this.codes = codes;
    input = new BitReader(new BitRange(section, 0, 0));
  }

  public void read(int ordinal) {
    Objects.checkIndex(ordinal, count);
    if (ordinal < runStart || ordinal >= blockEnd) {
      IndexedBlocks.Block block = blocks.get(blocks.numberOf(ordinal));
      input.seek(new BitRange(section, block.offset(), block.length()), 0);
      blockEnd = block.end();
      runEnd = block.first();
      kind = 0;
      recent.clear();
    }
    while (runEnd <= ordinal) {
      readRun();
    }
  }

  public int state() {
    return kind & PageLayout.STATE_MASK;
  }

  /** Epoch milliseconds, or {@link #NO_TIME}. */
  public long time() {
    return kind >= PageLayout.ABSOLUTE ? scale.time(recent.get(0)) : NO_TIME;
  }

  private void readRun() {
    kind = codes.read(input, PageLayout.KIND, kind);
    if (kind >= PageLayout.RELATIVE) {
      int step = codes.read(input, PageLayout.STEP, 0);
      long origin = recent.get(step & PageLayout.RECENT_MASK);
      recent.add(origin + HybridIntegers.unfold(step >>> PageLayout.RECENT_BITS));
    } else if (kind >= PageLayout.ABSOLUTE) {
      long upper = (long) codes.read(input, PageLayout.HALF, 0) << Integer.SIZE;
      recent.add(upper | Integer.toUnsignedLong(codes.read(input, PageLayout.HALF, 1)));
    }
    long length = 1;
    if ((kind & PageLayout.REPEATED) != 0) {
      length = Integer.toUnsignedLong(codes.read(input, PageLayout.LENGTH, state())) + 2;
    }
    if (length > blockEnd - runEnd || input.remaining() < 0) {
      throw input.corrupt("a run of pages passes the end of its block");
    }
    runStart = runEnd;
    runEnd += (int) length;
  }
}
