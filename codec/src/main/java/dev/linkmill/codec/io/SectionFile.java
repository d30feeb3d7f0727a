package dev.linkmill.codec.io;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * The checksummed container of every binary file that linkmill stores. Safe to share.
 *
 * <pre>
 * file      = body checksums directory u32:directoryBytes u32:footerChecksum
 * body      = magic[4] u32:version section*
 * checksums = u32*                  CRC-32C of each 16 KiB page of the body
 * directory = (u8:tag varint:length)*       the sections, in file order
 * </pre>
 *
 * <p>The footer checksum covers the magic, the version, the directory and its length. Opening
 * checks only that; a page is checked when it is first read.
 */
public final class SectionFile {
  static final int PAGE_BYTES = 1 << 14;
  private static final int HEADER_BYTES = 8;
  private static final int TRAILER_BYTES = 8;

  private final ByteSource source;
  private final Map<Integer, Section> sections = new HashMap<>();
  private final long bodyBytes;

  /** Racing threads at worst check a page twice, so plain writes are enough. */
  private final boolean[] checkedPages;

  public SectionFile(FileType type, ByteSource source) {
    this.source = source;
    if (source.size() < HEADER_BYTES + TRAILER_BYTES) {
      throw corrupt(source.size(), "it is too short to be a linkmill " + type.description());
    }
    ByteBuffer header = source.read(0, HEADER_BYTES);
    if (header.getInt(0) != type.magicNumber()) {
      throw corrupt(0, "it does not start like a linkmill " + type.description());
    }
    ByteReader directory = readDirectory(header);
    long version = Integer.toUnsignedLong(header.getInt(Integer.BYTES));
    if (version > type.version()) {
      throw new UnsupportedVersionException(source.name(), version, type.version());
    }
    long directoryStart = source.size() - TRAILER_BYTES - directory.remaining();
    long offset = HEADER_BYTES;
    while (directory.remaining() > 0) {
      int tag = directory.readByte();
      int length = directory.readVarInt(Integer.MAX_VALUE);
      if (sections.put(tag, new Section(this, offset, length)) != null) {
        throw directory.corrupt("section " + tag + " is listed twice");
      }
      offset += length;
    }
    bodyBytes = offset;
    long pages = (bodyBytes + PAGE_BYTES - 1) / PAGE_BYTES;
    if (bodyBytes + pages * Integer.BYTES != directoryStart) {
      throw corrupt(directoryStart, "its sections do not add up to its size of " + source.size());
    }
    checkedPages = new boolean[(int) pages];
  }

  public long size() {
    return source.size();
  }

  public boolean has(int tag) {
    return sections.containsKey(tag);
  }

  public Section section(int tag) {
    Section section = sections.get(tag);
    if (section == null) {
      throw corrupt(bodyBytes, "section " + tag + " is missing");
    }
    return section;
  }

  String name() {
    return source.name();
  }

  ByteBuffer read(long offset, int length) {
    for (long page = offset / PAGE_BYTES; page * PAGE_BYTES < offset + length; page++) {
      if (!checkedPages[(int) page]) {
        check(page);
        checkedPages[(int) page] = true;
      }
    }
    return source.read(offset, length);
  }

  @Nullable ByteBuffer uncheckedView(long offset, int length) {
    return source.isAddressable() && length <= BufferSource.LONGEST_READ
        ? source.read(offset, length)
        : null;
  }

  private void check(long page) {
    long start = page * PAGE_BYTES;
    int length = (int) Math.min(PAGE_BYTES, bodyBytes - start);
    CRC32C checksum = new CRC32C();
    checksum.update(source.read(start, length));
    if ((int) checksum.getValue()
        != source.read(bodyBytes + page * Integer.BYTES, Integer.BYTES).getInt(0)) {
      throw corrupt(start, "the " + length + " bytes from there do not match their checksum");
    }
  }

  private ByteReader readDirectory(ByteBuffer header) {
    long trailerStart = source.size() - TRAILER_BYTES;
    ByteBuffer trailer = source.read(trailerStart, TRAILER_BYTES);
    int length = trailer.getInt(0);
    if (length >= 0 && length <= Math.min(PAGE_BYTES, trailerStart - HEADER_BYTES)) {
      long start = trailerStart - length;
      CRC32C checksum = new CRC32C();
      checksum.update(header.duplicate());
      checksum.update(source.read(start, length + Integer.BYTES));
      if ((int) checksum.getValue() == trailer.getInt(Integer.BYTES)) {
        return new ByteReader(source.read(start, length), source.name(), start);
      }
    }
    throw corrupt(trailerStart, "its footer does not match its checksum; it may be cut short");
  }

  private CorruptFileException corrupt(long offset, String reason) {
    return new CorruptFileException(source.name(), offset, reason);
  }
}
