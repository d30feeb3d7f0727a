package dev.linkmill.codec.list;

import java.util.Arrays;

/**
 * Decodes lists in ascending order. It reads each record once, and keeps in the buffer the lists
 * that later lists may refer to. When the buffer holds too many targets, all kept lists are
 * discarded.
 */
final class ScanDecoder {
  private static final int MAX_KEPT_TARGETS = 1 << 18;
  private static final int MAX_SLOTS = 1 << 14;

  // The fields of a slot.
  private static final int OWNER = 0;
  private static final int START = 1;
  private static final int END = 2;
  private static final int DEPTH = 3;
  private static final int FIELDS = 4;

  private final ListSection section;
  private final ListBuffer buffer;
  private final ChainDecoder chains;
  private final ListBlockParser parser;

  /** The lists kept, by the low bits of their node. */
  private final int[] slots;

  private int used;
  private int start;

  ScanDecoder(ListSection section, ListBuffer buffer, ChainDecoder chains) {
    this.section = section;
    this.buffer = buffer;
    this.chains = chains;
    parser = new ListBlockParser(section);
    slots = new int[FIELDS * Math.min(MAX_SLOTS, 2 * Integer.highestOneBit(section.nodeCount()))];
    buffer.reserve(Math.min(section.linkCount() / 4, MAX_KEPT_TARGETS + MAX_KEPT_TARGETS / 8));
    forget();
  }

  /** The end of the last list kept. */
  int used() {
    return used;
  }

  /** Where the list last decoded starts in the buffer. */
  int start() {
    return start;
  }

  /** Decodes the list of {@code node}, and returns where it ends in the buffer. */
  int decode(int node) {
    if (node != parser.node() || node % ListLayout.BLOCK_NODES == 0) {
      skipTo(node);
    }
    long locator = parser.next();
    if (RecordLocator.isEmpty(locator)) {
      return start;
    }
    if (used > MAX_KEPT_TARGETS) {
      forget();
    }
    int from = ListBuffer.NOTHING;
    int to = ListBuffer.NOTHING;
    int depth = 0;
    if (RecordLocator.distance(locator) > 0) {
      int reference = node - RecordLocator.distance(locator);
      int slot = slot(reference);
      if (slots[slot + OWNER] != reference) {
        fetch(node, reference);
      }
      from = slots[slot + START];
      to = slots[slot + END];
      depth = slots[slot + DEPTH] + 1;
    }
    if (RecordLocator.hasEdits(locator)) {
      to =
          depth == 0
              ? buffer.build(parser.range(), locator, node, used + 1)
              : buffer.edit(parser.range(), locator, node, from, to, used + 1);
      from = used + 1;
      buffer.handBack(parser);
    }
    if (depth < ListLayout.MAX_CHAIN) {
      keep(node, from, to, depth);
    }
    start = from;
    return to;
  }

  private void skipTo(int node) {
    int blockStart = node - node % ListLayout.BLOCK_NODES;
    if (parser.node() <= blockStart || parser.node() > node) {
      parser.seek(section.groupOf(node), node);
    }
    while (parser.node() < node) {
      parser.next();
    }
  }

  private void fetch(int node, int reference) {
    int end = chains.decode(reference, used);
    if (chains.depth() == ListLayout.MAX_CHAIN || end == chains.start()) {
      throw chains.brokenChain(node);
    }
    keep(reference, chains.start(), end, chains.depth());
  }

  private void keep(int node, int from, int to, int depth) {
    int slot = slot(node);
    slots[slot + OWNER] = node;
    slots[slot + START] = from;
    slots[slot + END] = to;
    slots[slot + DEPTH] = depth;
    used = Math.max(used, to);
  }

  private int slot(int node) {
    return node * FIELDS & (slots.length - 1);
  }

  private void forget() {
    Arrays.fill(slots, -1);
    used = ListBuffer.NOTHING;
  }
}
