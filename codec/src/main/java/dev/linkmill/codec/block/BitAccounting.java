package dev.linkmill.codec.block;

import dev.linkmill.codec.ans.AnsDecoder;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Counts how many bits of the blocks each component of a format takes. Nothing is counted until
 * {@link #watch} is given a stream.
 */
public final class BitAccounting {
  private final Map<String, Long> bits = new LinkedHashMap<>();
  private @Nullable AnsDecoder input;
  private long position;

  /** Adds to {@code component} all bits that were read since the last charge. */
  public void charge(String component) {
    if (input != null) {
      charge(component, input.bitPosition());
    }
  }

  void watch(AnsDecoder stream) {
    input = stream;
    position = stream.bitPosition();
  }

  Map<String, Long> bits() {
    return bits;
  }

  private void charge(String component, long newPosition) {
    bits.merge(component, newPosition - position, Long::sum);
    position = newPosition;
  }
}
