package dev.linkmill.codec.table;

import dev.linkmill.codec.io.Section;

/**
 * The rest of a section, cut into blocks that each hold a range of ordinals. Thread-safe.
 *
 * <pre>
 * blocks = table(firstOrdinal, offset) block*      a row for each block but the first
 * </pre>
 */
public final class IndexedBlocks {
  private static final int FIRST_ORDINAL = 0;
  private static final int OFFSET = 1;

  private final Section section;
  private final PackedTable index;
  private final int ordinals;

  /** A block: the ordinals from {@code first} up to {@code end}, and its place in the section. */
  public record Block(int first, int end, int offset, int length) {}

  public IndexedBlocks(Section section, int offset, int ordinals) {
    this.section = section;
    this.ordinals = ordinals;
    index = new PackedTable(section, offset, 2);
    if (index.rows() >= Math.max(1, ordinals)) {
      throw section.corrupt(offset, "there are more blocks than the " + ordinals + " entries");
    }
  }

  public int count() {
    return ordinals == 0 ? 0 : index.rows() + 1;
  }

  public Block get(int number) {
    boolean last = number == index.rows();
    int contentBytes = section.size() - index.end();
    long first = number == 0 ? 0 : index.get(number - 1, FIRST_ORDINAL);
    long end = last ? ordinals : index.get(number, FIRST_ORDINAL);
    long start = number == 0 ? 0 : index.get(number - 1, OFFSET);
    long limit = last ? contentBytes : index.get(number, OFFSET);
    if (first >= end || end > ordinals || start > limit || limit > contentBytes) {
      throw section.corrupt(index.end(), "the index entry of block " + number + " is out of order");
    }
    return new Block((int) first, (int) end, index.end() + (int) start, (int) (limit - start));
  }

  /** Returns the number of the block that holds {@code ordinal}. */
  public int numberOf(int ordinal) {
    return index.floor(FIRST_ORDINAL, ordinal, 0, index.rows()) + 1;
  }
}
