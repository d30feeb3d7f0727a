package dev.linkmill.codec.list;

import dev.linkmill.codec.bits.BitRange;
import dev.linkmill.codec.bits.BitReader;
import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.Section;
import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;

/** An opened section: its counts, its codes and the groups met so far. Thread-safe. */
final class ListSection {
  private static final int PREAMBLE_FIELDS = 5;
  private static final int MAX_VARINT_BYTES = 5;
  private static final int MAX_PREAMBLE_BYTES = PREAMBLE_FIELDS * MAX_VARINT_BYTES;

  private final Section section;
  private final int nodeCount;
  private final int linkCount;
  private final int longestList;
  private final BitRange codeBits;
  private final StepDecoder steps;
  private final long groupsStart;
  private final long indexStart;
  private final int offsetBytes;

  /**
   * The groups that have been loaded. The references are soft, because a group that has served
   * look-ups holds four bytes for each node. A group's fields are final or safe to race on, so
   * plain writes publish it.
   */
  private final @Nullable SoftGroup[] groups;

  ListSection(Section section) {
    this.section = section;
    ByteReader preamble = section.reader(0, Math.min(section.size(), MAX_PREAMBLE_BYTES));
    nodeCount = preamble.readVarInt(ListLayout.MAX_NODES);
    linkCount = preamble.readVarInt(Integer.MAX_VALUE);
    longestList = preamble.readVarInt(Math.min(nodeCount, linkCount));
    int codeBytes = preamble.readVarInt(section.size());
    int groupBytes = preamble.readVarInt(section.size());
    int groupCount = ListLayout.groupCount(nodeCount);
    groupsStart = (long) preamble.position() + codeBytes;
    indexStart = groupsStart + groupBytes;
    offsetBytes = ListLayout.offsetBytes(groupBytes);
    long size = indexStart + (long) groupCount * offsetBytes;
    if (size != section.size()) {
      throw preamble.corrupt("a section of " + section.size() + " bytes claims to have " + size);
    }
    codeBits = new BitRange(section, preamble.position(), codeBytes);
    steps = new StepDecoder(new BitReader(codeBits));
    groups = new SoftGroup[groupCount];
  }

  int nodeCount() {
    return nodeCount;
  }

  int linkCount() {
    return linkCount;
  }

  int longestList() {
    return longestList;
  }

  StepDecoder steps() {
    return steps;
  }

  BitRange codeBits() {
    return codeBits;
  }

  /** The bytes before the first group. */
  long headBytes() {
    return groupsStart;
  }

  ListGroup groupOf(int node) {
    int number = ListLayout.group(node);
    SoftGroup known = groups[number];
    ListGroup group = known == null ? null : known.get();
    return group != null ? group : load(number);
  }

  private ListGroup load(int number) {
    int entries = number == 0 ? 1 : 2;
    ByteReader index =
        section.reader(
            indexStart + (number + 1L - entries) * offsetBytes, (long) entries * offsetBytes);
    long start = number == 0 ? 0 : readOffset(index);
    long end = readOffset(index);
    if (start > end || groupsStart + end > indexStart) {
      throw index.corrupt("the index puts group " + number + " from " + start + " to " + end);
    }
    BitRange bits = new BitRange(section, groupsStart + start, end - start);
    ListGroup group = new ListGroup(number, ListLayout.blockCount(nodeCount, number), bits);
    groups[number] = new SoftGroup(group);
    return group;
  }

  private long readOffset(ByteReader index) {
    long offset = 0;
    for (int place = 0; place < offsetBytes; place++) {
      offset |= (long) index.readByte() << (place * Byte.SIZE);
    }
    return offset;
  }

  private static final class SoftGroup extends SoftReference<ListGroup> {
    SoftGroup(ListGroup group) {
      super(group);
    }
  }
}
