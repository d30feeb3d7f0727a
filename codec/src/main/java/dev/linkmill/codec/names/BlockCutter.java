package dev.linkmill.codec.names;

import dev.linkmill.codec.names.primed.BlockShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Cuts names into the blocks of the primed format. A block ends where two names share the least,
 * such as between two sites. Little of what the block has learned is lost there, and a page's
 * targets fall into fewer blocks.
 */
final class BlockCutter {
  /** A block has fewer tokens than this before its last name. */
  static final int MOST_TOKENS = 12_288;

  // A block is cut when the work of decoding it lies between these, counted in spelled bytes.
  private static final int LEAST_WORK = 2048;
  private static final int MOST_WORK = 8192;

  // A cut between two sites loses almost nothing, so a block ends early where the next name shares
  // only a few bytes. It must have at least this much work, and this factor times their square.
  private static final int LEAST_EARLY_WORK = 640;
  private static final int EARLY_WORK_FACTOR = 16;

  /** Bytes that repeat the end of the name before are guessed, which takes far less work. */
  private static final int GUESSES_PER_WORK = 8;

  private BlockCutter() {}

  static List<BlockShape> cut(SharedPrefixes names, int primerText) {
    // A section that fits into its primer is decoded whole, so early cuts would gain it nothing.
    boolean cutsEarly = names.tokens() > primerText;
    List<BlockShape> blocks = new ArrayList<>();
    for (int first = 0; first < names.count(); ) {
      BlockShape block = blockFrom(first, names, cutsEarly);
      blocks.add(block);
      first = block.endOrdinal();
    }
    return blocks;
  }

  private static BlockShape blockFrom(int first, SharedPrefixes names, boolean cutsEarly) {
    // The shared prefix and one more byte are enough to sort after all earlier names.
    int separatorLength = first == 0 ? 0 : names.shared[first] + 1;
    int tokens = names.shared[first] - separatorLength;
    int leastShared = Integer.MAX_VALUE;
    int bestEnd = first;
    int bestTokens = 0;
    int work = 0;
    for (int end = first; end < names.count() && work < MOST_WORK && tokens < MOST_TOKENS; ) {
      int suffixBytes = names.length(end) - names.shared[end];
      int repeated = end == first ? 0 : repeatedEnd(end, suffixBytes, names);
      tokens += suffixBytes + 1;
      work += suffixBytes - repeated + repeated / GUESSES_PER_WORK;
      end++;
      int shared = names.shared[end];
      boolean early =
          cutsEarly
              && work >= Math.max(LEAST_EARLY_WORK, (long) EARLY_WORK_FACTOR * shared * shared);
      boolean enough = work >= LEAST_WORK || tokens >= MOST_TOKENS * 3 / 4;
      if (early || end == names.count() || (enough && shared <= leastShared)) {
        leastShared = shared;
        bestEnd = end;
        bestTokens = tokens;
      }
      if (early) {
        break;
      }
    }
    int start = names.offsets[first];
    byte[] separator = Arrays.copyOfRange(names.bytes, start, start + separatorLength);
    return new BlockShape(first, bestEnd - first, separator, bestTokens - (bestEnd - first));
  }

  /** Counts the bytes, up to a limit, with which a name and the one before it both end. */
  private static int repeatedEnd(int ordinal, int limit, SharedPrefixes names) {
    int most = Math.min(limit, names.length(ordinal - 1));
    int count = 0;
    while (count < most
        && names.bytes[names.offsets[ordinal + 1] - 1 - count]
            == names.bytes[names.offsets[ordinal] - 1 - count]) {
      count++;
    }
    return count;
  }
}
