package dev.linkmill.testkit.disk;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;

/** An open file, to be read from its start or appended to, or an open folder, to be synced. */
final class SimulatedChannel extends FileChannel {
  private final DiskMount mount;
  private final Path path;
  private final Inode node;
  private int position;

  SimulatedChannel(DiskMount mount, Path path, Inode node) {
    this.mount = mount;
    this.path = path;
    this.node = node;
  }

  @Override
  public int read(ByteBuffer target) {
    ByteBuffer content = ((Inode.RegularFile) node).content();
    if (position == content.limit()) {
      return -1;
    }
    int length = Math.min(target.remaining(), content.limit() - position);
    target.put(content.slice(position, length));
    position += length;
    return length;
  }

  @Override
  public long read(ByteBuffer[] targets, int first, int count) {
    throw new UnsupportedOperationException();
  }

  @Override
  public int read(ByteBuffer target, long offset) {
    throw new UnsupportedOperationException();
  }

  @Override
  public int write(ByteBuffer source) throws IOException {
    int length = source.remaining();
    return mount.call(
        DiskCall.Kind.WRITE,
        path,
        disk -> append(source, length),
        disk -> append(source, length / 2));
  }

  @Override
  public long write(ByteBuffer[] sources, int first, int count) {
    throw new UnsupportedOperationException();
  }

  @Override
  public int write(ByteBuffer source, long offset) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void force(boolean metadata) throws IOException {
    mount.sync(path, node);
  }

  private int append(ByteBuffer source, int length) {
    ((Inode.RegularFile) node).append(source, length);
    position += length;
    return length;
  }

  @Override
  public long size() {
    return node.size();
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public FileChannel position(long offset) {
    throw new UnsupportedOperationException();
  }

  @Override
  protected void implCloseChannel() {}

  @Override
  public FileChannel truncate(long size) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long transferTo(long offset, long count, WritableByteChannel target) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long transferFrom(ReadableByteChannel source, long offset, long count) {
    throw new UnsupportedOperationException();
  }

  @Override
  public MappedByteBuffer map(MapMode mode, long offset, long size) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileLock lock(long offset, long size, boolean shared) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileLock tryLock(long offset, long size, boolean shared) {
    throw new UnsupportedOperationException();
  }
}
