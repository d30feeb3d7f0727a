package dev.linkmill.codec.list;

import dev.linkmill.codec.bits.BitRange;

/**
 * Goes through the records of a block and finds where each one lies, without decoding any list. Not
 * thread-safe.
 */
final class ListBlockParser {
  private final StepDecoder steps;

  private BitRange range;
  private long position;
  private long blockEnd;
  private int table;
  private boolean beforeEdits;

  private int node;
  private int empties;
  private int lastDistance;
  private int lastReference;

  /** Creates a parser that sees an empty block until the first {@link #seek}. */
  ListBlockParser(ListSection section) {
    steps = section.steps();
    range = section.codeBits();
  }

  /** Goes to the start of the block that holds {@code member}. */
  void seek(ListGroup group, int member) {
    range = group.bits();
    position = group.blockStart(member);
    blockEnd = group.blockEnd(member);
    table = steps.firstTable();
    beforeEdits = false;
    node = member - member % ListLayout.BLOCK_NODES;
    empties = 0;
    lastDistance = 1;
    lastReference = node - 2;
  }

  /** The node whose record comes next. */
  int node() {
    return node;
  }

  BitRange range() {
    return range;
  }

  /** Reads the next header, and returns the {@link RecordLocator} of its record. */
  long next() {
    if (beforeEdits) {
      skipEdits();
    }
    if (empties > 0 || position >= blockEnd) {
      if (position > blockEnd) {
        throw range.corrupt(blockEnd, "a record runs past the end of its block");
      }
      empties--;
      node++;
      return RecordLocator.of(RecordLocator.NO_EDITS, 0, position);
    }
    long bits = range.peek(position);
    int entry = steps.entry(table, bits, range, position);
    int operation = StepDecoder.operation(entry);
    int distance = 0;
    if (operation >= EditSteps.SAME_REFERENCE) {
      distance = operation == EditSteps.SAME_DISTANCE ? lastDistance : node - lastReference;
      distance = operation == EditSteps.DISTANCE ? StepDecoder.value(entry, bits) + 1 : distance;
      if (distance > node || distance > ListLayout.MAX_DISTANCE) {
        throw range.corrupt(position, "node " + node + " refers " + distance + " nodes back");
      }
      lastDistance = distance;
      lastReference = node - distance;
    }
    position += StepDecoder.length(entry);
    table = StepDecoder.nextTable(entry);
    node++;
    if (operation == EditSteps.EMPTY) {
      empties = StepDecoder.value(entry, bits);
      return RecordLocator.of(RecordLocator.NO_EDITS, 0, position);
    }
    beforeEdits = !StepDecoder.isLast(entry);
    return RecordLocator.of(beforeEdits ? operation : RecordLocator.NO_EDITS, distance, position);
  }

  /** Continues after edits that the caller has read itself. */
  void resume(long editsEnd, int headerTable) {
    position = editsEnd;
    table = headerTable;
    beforeEdits = false;
  }

  private void skipEdits() {
    long at = position;
    int entry = table;
    do {
      entry = steps.entry(StepDecoder.nextTable(entry), range.peek(at), range, at);
      at += StepDecoder.length(entry);
    } while (!StepDecoder.isLast(entry));
    resume(at, StepDecoder.nextTable(entry));
  }
}
