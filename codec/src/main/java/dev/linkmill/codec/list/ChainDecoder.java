package dev.linkmill.codec.list;

import dev.linkmill.codec.io.CorruptFileException;

/**
 * Decodes any single list without earlier state. It follows the list's chain of references to the
 * far end, and applies the edits from there.
 */
final class ChainDecoder {
  private static final int SIGN_SHIFT = Integer.SIZE - 1;

  private final ListSection section;
  private final ListBuffer buffer;
  private final ListBlockParser parser;
  private final boolean remembersRecords;

  // The record last found by parsing, which a short chain asks for several times.
  private int parsedNode = -1;
  private long parsedLocator;

  // The records of the chain that have both a reference and edits, nearest first.
  private final long[] locators = new long[ListLayout.MAX_CHAIN];
  private final int[] owners = new int[ListLayout.MAX_CHAIN];

  private int start;
  private int depth;

  /** Keeps the compiler from dropping a load that is made only to fill the cache. */
  @SuppressWarnings("UnusedVariable")
  private long prefetched;

  ChainDecoder(ListSection section, ListBuffer buffer, boolean remembersRecords) {
    this.remembersRecords = remembersRecords;
    this.section = section;
    this.buffer = buffer;
    parser = new ListBlockParser(section);
  }

  /** Where the list last decoded starts in the buffer. */
  int start() {
    return start;
  }

  /** How many references led from the list last decoded to one that has none. */
  int depth() {
    return depth;
  }

  /**
   * Decodes the list of {@code node} into the buffer and returns its end. Lists in the buffer that
   * end at or before {@code used} stay intact.
   */
  int decode(int node, int used) {
    ListGroup group = section.groupOf(node);
    prefetched = group.bits().peek(group.blockStart(node));
    long locator = locate(group, node);
    if (RecordLocator.isEmpty(locator)) {
      depth = 0;
      start = ListBuffer.NOTHING;
      return ListBuffer.NOTHING;
    }
    int owner = node;
    int edited = 0;
    int references = 0;
    // The loop always runs to the greatest chain length, and a shorter chain repeats its last
    // record. That is quicker than a mispredicted exit.
    for (int link = 0; link < ListLayout.MAX_CHAIN; link++) {
      int refers = -RecordLocator.distance(locator) >>> SIGN_SHIFT;
      locators[edited] = locator;
      owners[edited] = owner;
      edited += refers & (RecordLocator.NO_EDITS - RecordLocator.header(locator)) >>> SIGN_SHIFT;
      references += refers;
      owner -= RecordLocator.distance(locator);
      group = groupOf(owner, group);
      locator = locate(group, owner);
    }
    if (RecordLocator.distance(locator) > 0 || !RecordLocator.hasEdits(locator)) {
      throw brokenChain(node);
    }
    int from = used + 1;
    int to = buffer.build(group.bits(), locator, owner, from);
    while (edited > 0) {
      owner = owners[--edited];
      group = groupOf(owner, group);
      int next = to + 1;
      to = buffer.edit(group.bits(), locators[edited], owner, from, to, next);
      from = next;
    }
    depth = references;
    start = from;
    return to;
  }

  CorruptFileException brokenChain(int node) {
    ListGroup group = section.groupOf(node);
    String reason = "the references of node " + node + " go on too long or end at an empty list";
    return group.bits().corrupt(group.blockStart(node), reason);
  }

  private ListGroup groupOf(int node, ListGroup likely) {
    return likely.holds(node) ? likely : section.groupOf(node);
  }

  private long locate(ListGroup group, int node) {
    int narrow = group.narrowLocator(node);
    return narrow != RecordLocator.UNKNOWN
        ? RecordLocator.widen(narrow, group.blockStart(node))
        : remembersRecords ? group.locate(node, parser) : parse(group, node);
  }

  private long parse(ListGroup group, int node) {
    if (node != parsedNode) {
      parsedLocator = group.locateSparingly(node, parser);
      parsedNode = node;
    }
    return parsedLocator;
  }
}
