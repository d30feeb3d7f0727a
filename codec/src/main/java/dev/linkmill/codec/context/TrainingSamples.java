package dev.linkmill.codec.context;

import it.unimi.dsi.fastutil.bytes.ByteArrays;

/**
 * Symbols with their inputs, for {@link TreeLearner}. However many are offered, only an even sample
 * of bounded size is kept.
 */
public final class TrainingSamples {
  private final ContextFeatures inputs;
  private final int[] shifts;
  private final int rowBytes;
  private final int capacity;

  /** A row is the bin of each input, and then the symbol. */
  private byte[] rows = new byte[0];

  private int count;
  private int symbolCount = 1;

  /** One in 2^thinning of the offered rows is kept. */
  private int thinning;

  private long random;

  public TrainingSamples(ContextFeatures inputs, int capacity) {
    this.inputs = inputs;
    this.capacity = capacity;
    shifts = inputs.shifts();
    rowBytes = inputs.count() + 1;
  }

  /** Offers a symbol from 0 to 127. */
  public void offer(int key, int[] properties, int symbol) {
    if (thinning > 0 && nextRandom() >>> (Long.SIZE - thinning) != 0) {
      return;
    }
    int next = count * rowBytes;
    rows = ByteArrays.grow(rows, next + rowBytes);
    for (int field = 0; field < shifts.length - 1; field++) {
      rows[next++] = (byte) SplitThresholds.binOf(ContextFeatures.field(key, shifts, field));
    }
    for (int property : properties) {
      rows[next++] = (byte) SplitThresholds.binOf(property);
    }
    rows[next] = (byte) symbol;
    symbolCount = Math.max(symbolCount, symbol + 1);
    if (++count == capacity) {
      dropHalf();
    }
  }

  /** How many offered rows each kept one stands for. */
  public long weight() {
    return 1L << thinning;
  }

  ContextFeatures inputs() {
    return inputs;
  }

  int count() {
    return count;
  }

  int symbolCount() {
    return symbolCount;
  }

  int rowBytes() {
    return rowBytes;
  }

  byte[] rows() {
    return rows;
  }

  private void dropHalf() {
    int kept = 0;
    for (int row = 0; row < count; row++) {
      if (nextRandom() < 0) {
        System.arraycopy(rows, row * rowBytes, rows, kept++ * rowBytes, rowBytes);
      }
    }
    count = kept;
    thinning++;
  }

  /** Knuth's linear congruential generator. A fixed stride would fall in step with the data. */
  private long nextRandom() {
    random = random * 6364136223846793005L + 1442695040888963407L;
    return random;
  }
}
