package dev.linkmill.codec.names;

import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.ReadCache;
import dev.linkmill.codec.io.Section;
import dev.linkmill.codec.names.cursor.NameCursor;
import dev.linkmill.codec.names.primed.BlockCoder;
import dev.linkmill.codec.table.IndexedBlocks;
import java.util.List;
import java.util.stream.Stream;

/**
 * A section in {@link NameFormat#PRIMED}. Its primer, its groups and its blocks are decoded when
 * they are first needed, and are kept only by a {@link ReadCache}. Threads may share a section.
 */
final class PrimedNames {
  static final int ID = 3;

  static final int MAXIMUM_VARINT_BYTES = 5;

  private final Section section;
  private final int count;
  private final ReadCache cache;
  private final Section storedPrimer;
  private final Separators separators;
  private final IndexedBlocks groups;
  private final List<ReadCache.Slot<BlockGroup>> groupSlots;
  private final ReadCache.Slot<DecodedPrimer> primerSlot;

  /** Opens the part of a section that starts at {@code offset}, after the header. */
  PrimedNames(Section section, int offset, int count, ReadCache cache) {
    this.section = section;
    this.count = count;
    this.cache = cache;
    ByteReader header =
        section.reader(offset, Math.min(section.size() - offset, MAXIMUM_VARINT_BYTES));
    int primerBytes = header.readVarInt(section.size());
    storedPrimer = section.slice(offset + header.position(), primerBytes);
    separators = new Separators(section, offset + header.position() + primerBytes);
    groups = new IndexedBlocks(section, separators.end(), count);
    if ((count > 0 && separators.lastBlock() != groups.count() - 1)
        || groups.count() > section.size() / BlockGroup.LEAST_BYTES) {
      throw section.corrupt(separators.end(), "the separators do not match the groups of blocks");
    }
    groupSlots = Stream.generate(cache::<BlockGroup>slot).limit(groups.count()).toList();
    primerSlot = cache.slot();
  }

  NameCursor cursor() {
    return new PrimedCursor(this);
  }

  int count() {
    return count;
  }

  BlockGroup.Entry blockOf(int ordinal) {
    BlockGroup.Entry block = group(groups.numberOf(ordinal)).blockOf(ordinal);
    if (ordinal < block.shape.firstOrdinal() || ordinal >= block.shape.endOrdinal()) {
      throw section.corrupt(separators.end(), "the index has no block for name " + ordinal);
    }
    return block;
  }

  BlockGroup.Entry blockOf(byte[] name) {
    return group(separators.blockOf(name)).blockOf(name);
  }

  /** Starts to decode a block, and lets other cursors read its names as they appear. */
  BlockCoder.Decoding startDecoding(BlockGroup.Entry block, BlockCoder coder) {
    BlockCoder.Decoding decoding =
        coder.decode(block.shape, section.reader(block.offset, block.length));
    block.cache(decoding.names(), cache);
    return decoding;
  }

  /** Marks the primer as in use, so that the cache gives up cheaper things first. */
  void touchPrimer() {
    primerSlot.get();
  }

  DecodedPrimer primer() {
    DecodedPrimer primer = primerSlot.get();
    return primer != null ? primer : loadPrimer();
  }

  RuntimeException corrupt(BlockGroup.Entry block, String reason) {
    return section.corrupt(block.offset, reason);
  }

  /** Threads that need the primer at the same time wait for one of them to decode it. */
  private synchronized DecodedPrimer loadPrimer() {
    DecodedPrimer primer = primerSlot.get();
    if (primer == null) {
      primer = new DecodedPrimer(storedPrimer, count);
      primerSlot.put(primer, primer.heapBytes());
    }
    return primer;
  }

  private BlockGroup group(int number) {
    ReadCache.Slot<BlockGroup> slot = groupSlots.get(number);
    BlockGroup group = slot.get();
    if (group == null) {
      group = new BlockGroup(section, groups.get(number), separators.get(number));
      slot.put(group, group.heapBytes());
    }
    return group;
  }
}
