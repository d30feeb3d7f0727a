package dev.linkmill.codec.io;

import dev.linkmill.LinkmillException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** A file held in buffers, of which there are several because one stops at 2 GiB. */
final class BufferSource implements ByteSource {
  /** Windows start 1 GiB apart and overlap, so that a read of up to 1 GiB lies within one. */
  private static final int STRIDE_BITS = 30;

  static final int LONGEST_READ = 1 << STRIDE_BITS;

  private final String name;
  private final long size;
  private final ByteBuffer[] windows;

  BufferSource(String name, long size, ByteBuffer... windows) {
    this.name = name;
    this.size = size;
    this.windows = windows;
  }

  static BufferSource map(Path file) {
    try (FileChannel channel = FileChannel.open(file)) {
      long size = channel.size();
      ByteBuffer[] windows = new ByteBuffer[(int) (size >>> STRIDE_BITS) + 1];
      for (int window = 0; window < windows.length; window++) {
        long start = (long) window << STRIDE_BITS;
        long length = Math.min(size - start, Integer.MAX_VALUE);
        windows[window] = channel.map(FileChannel.MapMode.READ_ONLY, start, length);
      }
      return new BufferSource(file.toString(), size, windows);
    } catch (IOException failure) {
      throw LinkmillException.of("read", file, failure);
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public boolean isAddressable() {
    return true;
  }

  @Override
  public ByteBuffer read(long offset, int length) {
    int window = (int) Math.min(offset >>> STRIDE_BITS, windows.length - 1);
    int start = (int) (offset - ((long) window << STRIDE_BITS));
    return windows[window].slice(start, length).order(ByteOrder.LITTLE_ENDIAN);
  }
}
