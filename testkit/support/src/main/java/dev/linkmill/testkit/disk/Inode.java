package dev.linkmill.testkit.disk;

import java.nio.ByteBuffer;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** A file or a folder as processes see it, and as it was when it was last synced. */
abstract sealed class Inode implements BasicFileAttributes {
  private final FileTime created;

  Inode(Instant created) {
    this.created = FileTime.from(created);
  }

  abstract void sync();

  /** Forgets each change since the last sync that is not lucky. */
  abstract void losePower(BooleanSupplier lucky);

  /** A file that is only ever appended to. */
  static final class RegularFile extends Inode {
    private byte[] bytes = new byte[0];
    private int synced;

    RegularFile(Instant created) {
      super(created);
    }

    void append(ByteBuffer source, int length) {
      bytes = Arrays.copyOf(bytes, bytes.length + length);
      source.get(bytes, bytes.length - length, length);
    }

    ByteBuffer content() {
      return ByteBuffer.wrap(bytes);
    }

    @Override
    public long size() {
      return bytes.length;
    }

    @Override
    void sync() {
      synced = bytes.length;
    }

    @Override
    void losePower(BooleanSupplier lucky) {
      if (synced < bytes.length && !lucky.getAsBoolean()) {
        bytes = Arrays.copyOf(bytes, (synced + bytes.length) / 2);
      }
      sync();
    }
  }

  /** Its names come in the order of their making, so random names leave a run reproducible. */
  static final class Folder extends Inode {
    final Map<String, Inode> entries = new LinkedHashMap<>();
    private Map<String, Inode> synced = Map.of();

    Folder(Instant created) {
      super(created);
    }

    @Override
    public long size() {
      return 0;
    }

    @Override
    void sync() {
      synced = new LinkedHashMap<>(entries);
    }

    @Override
    void losePower(BooleanSupplier lucky) {
      Set<String> names = new LinkedHashSet<>(synced.keySet());
      names.addAll(entries.keySet());
      for (String name : names) {
        if (!Objects.equals(entries.get(name), synced.get(name)) && !lucky.getAsBoolean()) {
          entries.compute(name, (same, forgotten) -> synced.get(name));
        }
      }
      entries.values().forEach(node -> node.losePower(lucky));
      sync();
    }
  }

  @Override
  public FileTime lastModifiedTime() {
    return created;
  }

  @Override
  public FileTime lastAccessTime() {
    return created;
  }

  @Override
  public FileTime creationTime() {
    return created;
  }

  @Override
  public boolean isRegularFile() {
    return this instanceof RegularFile;
  }

  @Override
  public boolean isDirectory() {
    return this instanceof Folder;
  }

  @Override
  public boolean isSymbolicLink() {
    return false;
  }

  @Override
  public boolean isOther() {
    return false;
  }

  @Override
  public Object fileKey() {
    return this;
  }
}
