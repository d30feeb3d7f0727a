package dev.linkmill.connectors.io;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A stream whose start can be looked at any number of times before it is read. A failure met while
 * looking is kept, and thrown where reading reaches it.
 */
public final class PeekStream extends BlockStream {
  private static final int MAX_KEPT = 64 << 20;

  private byte[] kept = new byte[1 << 12];
  private int size;
  private int position;
  private boolean ended;
  private @Nullable IOException failure;

  public PeekStream(InputStream in) {
    super(in);
  }

  /** Returns the stream's first bytes, or fewer if the stream ends or fails before that length. */
  public byte[] head(int length) {
    keep(length);
    return Arrays.copyOf(kept, Math.min(length, size));
  }

  /** Returns another stream over the first 64 MiB. Closing it leaves this one open. */
  public InputStream preview() {
    return new BlockStream(nullInputStream()) {
      private int previewed;

      @Override
      protected int readBlock(byte[] target, int offset, int length) throws IOException {
        keep(Math.min(previewed + 1, MAX_KEPT));
        if (previewed == size) {
          if (ended) {
            return -1;
          }
          throw failure != null ? failure : new EOFException("the preview ends here");
        }
        int count = Math.min(length, size - previewed);
        System.arraycopy(kept, previewed, target, offset, count);
        previewed += count;
        return count;
      }
    };
  }

  @Override
  protected int readBlock(byte[] target, int offset, int length) throws IOException {
    if (position < size) {
      int count = Math.min(length, size - position);
      System.arraycopy(kept, position, target, offset, count);
      position += count;
      return count;
    }
    IOException pending = failure;
    if (pending != null) {
      failure = null;
      throw pending;
    }
    return ended ? -1 : in.read(target, offset, length);
  }

  private void keep(int length) {
    while (size < length && !ended && failure == null) {
      kept = ByteArrays.grow(kept, size + 1);
      try {
        int count = in.read(kept, size, kept.length - size);
        ended = count < 0;
        size += Math.max(0, count);
      } catch (IOException e) {
        failure = e;
      }
    }
  }
}
