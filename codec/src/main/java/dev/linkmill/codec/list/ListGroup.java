package dev.linkmill.codec.list;

import dev.linkmill.codec.bits.BitRange;
import dev.linkmill.codec.bits.BitReader;
import dev.linkmill.codec.io.ReadCache;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The bits of one group of nodes, where its blocks start, and the records located so far.
 * Thread-safe: racing threads store equal locators, and a locator that is lost in a race is only
 * worked out again.
 */
final class ListGroup {
  /** Gives opaque access to wide locators, because a plain long may be written in halves. */
  private static final VarHandle WIDE = MethodHandles.arrayElementVarHandle(long[].class);

  private static final int SLOW_BLOCK_BITS = 1024;

  /** The locators, the header of their array, and their slot. */
  private static final int SLOW_BLOCK_HEAP_BYTES = ListLayout.BLOCK_NODES * Long.BYTES + 16 + 32;

  private final int number;
  private final BitRange bits;
  private final long[] blockStarts;

  /**
   * The narrow locator of each node of the group. The array is null until a look-up needs it, so
   * that a scan uses little memory.
   */
  private int @Nullable [] narrowLocators;

  /** For each block, the locators of the few records whose locator has no narrow form. */
  private final long[] @Nullable [] wideLocators;

  /** By block, the locators that {@link #locateSparingly} has kept. */
  private final AtomicReferenceArray<ReadCache.@Nullable Slot<long[]>> slowBlocks;

  ListGroup(int number, int blockCount, BitRange bits) {
    this.number = number;
    this.bits = bits;
    blockStarts = new long[blockCount + 1];
    wideLocators = new long[blockCount][];
    slowBlocks = new AtomicReferenceArray<>(blockCount);
    if (bits.bitCount() > 0) {
      readBlockStarts(new BitReader(bits));
    }
  }

  boolean holds(int node) {
    return ListLayout.group(node) == number;
  }

  BitRange bits() {
    return bits;
  }

  /** Where the block that holds {@code node} starts. */
  long blockStart(int node) {
    return blockStarts[ListLayout.block(node)];
  }

  long blockEnd(int node) {
    return blockStarts[ListLayout.block(node) + 1];
  }

  /**
   * Returns the narrow locator of a node without parsing anything, or {@link RecordLocator#UNKNOWN}
   * if the caller must use {@link #locate} instead.
   */
  int narrowLocator(int node) {
    int[] known = narrowLocators;
    return known == null ? RecordLocator.UNKNOWN : known[ListLayout.member(node)];
  }

  /** Returns the {@link RecordLocator} of a node, and parses its block if no one has yet. */
  long locate(int node, ListBlockParser parser) {
    if (blockStart(node) == blockEnd(node)) {
      return RecordLocator.of(RecordLocator.NO_EDITS, 0, 0);
    }
    long[] wide = wideLocators[ListLayout.block(node)];
    long found =
        wide == null
            ? RecordLocator.UNKNOWN
            : (long) WIDE.getOpaque(wide, node % ListLayout.BLOCK_NODES);
    if (found == RecordLocator.UNKNOWN) {
      parser.seek(this, node);
      for (int left = ListLayout.BLOCK_NODES; left > 0; left--) {
        int owner = parser.node();
        long locator = parser.next();
        remember(owner, locator);
        found = owner == node ? locator : found;
      }
    }
    return found;
  }

  /**
   * As {@link #locate}, but it remembers only the blocks that are slow to parse, and those only for
   * as long as the {@link ReadCache} has room.
   */
  long locateSparingly(int node, ListBlockParser parser) {
    if (blockEnd(node) - blockStart(node) < SLOW_BLOCK_BITS) {
      parser.seek(this, node);
      while (parser.node() < node) {
        parser.next();
      }
      return parser.next();
    }
    ReadCache.Slot<long[]> slot = slowBlocks.get(ListLayout.block(node));
    if (slot == null) {
      slot = ReadCache.shared().slot();
      slowBlocks.set(ListLayout.block(node), slot);
    }
    long[] locators = slot.get();
    if (locators == null) {
      locators = new long[ListLayout.BLOCK_NODES];
      parser.seek(this, node);
      Arrays.setAll(locators, member -> parser.next());
      slot.put(locators, SLOW_BLOCK_HEAP_BYTES);
    }
    return locators[node % ListLayout.BLOCK_NODES];
  }

  private void remember(int node, long locator) {
    int[] narrow = narrowLocators;
    if (narrow == null) {
      narrow = new int[wideLocators.length * ListLayout.BLOCK_NODES];
      narrowLocators = narrow;
    }
    int narrowed = RecordLocator.narrow(locator, blockStart(node));
    narrow[ListLayout.member(node)] = narrowed;
    if (narrowed == RecordLocator.UNKNOWN) {
      long[] wide = wideLocators[ListLayout.block(node)];
      if (wide == null) {
        wide = new long[ListLayout.BLOCK_NODES];
        wideLocators[ListLayout.block(node)] = wide;
      }
      WIDE.setOpaque(wide, node % ListLayout.BLOCK_NODES, locator);
    }
  }

  private void readBlockStarts(BitReader input) {
    int order = (int) input.read(ListLayout.ORDER_BITS);
    int blockCount = blockStarts.length - 1;
    for (int block = 0; block < blockCount; block++) {
      blockStarts[block + 1] = blockStarts[block] + input.readExpGolomb(order);
    }
    long first = wholeBytes(input.position());
    if (first + wholeBytes(blockStarts[blockCount]) != bits.bitCount()) {
      throw input.corrupt("the blocks of group " + number + " do not add up to its size");
    }
    for (int block = 0; block <= blockCount; block++) {
      blockStarts[block] += first;
    }
  }

  private static long wholeBytes(long bitCount) {
    return (bitCount + Byte.SIZE - 1) & -Byte.SIZE;
  }
}
