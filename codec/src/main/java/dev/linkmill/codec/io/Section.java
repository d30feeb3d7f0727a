package dev.linkmill.codec.io;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** One section of a {@link SectionFile}. Whatever it returns has passed its checksum. */
public final class Section {
  private final SectionFile file;
  private final long start;
  private final int size;

  Section(SectionFile file, long start, int size) {
    this.file = file;
    this.start = start;
    this.size = size;
  }

  public int size() {
    return size;
  }

  /** Returns a little-endian view whose index 0 is {@code offset}. It must not be written to. */
  public ByteBuffer read(long offset, long length) {
    requireWithin(offset, length);
    return file.read(start + offset, (int) length);
  }

  /**
   * The whole section before any checksum is checked, or null if that would have to be fetched. It
   * is only for loads that fill the processor's cache: no answer may depend on it.
   */
  public @Nullable ByteBuffer uncheckedView() {
    return file.uncheckedView(start, size);
  }

  /** Some of the bytes as a section of their own, for a format that holds another. */
  public Section slice(long offset, long length) {
    requireWithin(offset, length);
    return new Section(file, start + offset, (int) length);
  }

  public ByteReader reader(long offset, long length) {
    return new ByteReader(read(offset, length), file.name(), start + offset);
  }

  public ByteReader reader() {
    return reader(0, size);
  }

  /** An error that points at {@code offset} within this section. */
  public CorruptFileException corrupt(long offset, String reason) {
    return new CorruptFileException(file.name(), start + offset, reason);
  }

  private void requireWithin(long offset, long length) {
    if (offset < 0 || length < 0 || length > size - offset) {
      throw corrupt(0, length + " bytes at " + offset + " lie outside a section of " + size);
    }
  }
}
