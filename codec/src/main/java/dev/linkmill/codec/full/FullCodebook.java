package dev.linkmill.codec.full;

import dev.linkmill.codec.ans.AnsDecoder;
import dev.linkmill.codec.ans.AnsDistribution;
import dev.linkmill.codec.ans.AnsEncoder;
import dev.linkmill.codec.ans.BitCoder;
import dev.linkmill.codec.ans.BitProbabilities;
import dev.linkmill.codec.bits.HybridIntegers;
import dev.linkmill.codec.context.ContextClusters;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A distribution of tokens for each cluster of {@link FullContexts}. Immutable. */
final class FullCodebook {
  static final FullCodebook BLANK =
      new FullCodebook(
          new int[FullContexts.COUNT], new AnsDistribution[] {AnsDistribution.CERTAIN});

  private static final HybridIntegers INTEGERS = new HybridIntegers(4, 2, 0);
  private static final int TOKEN_COUNT = INTEGERS.token(Integer.MAX_VALUE) + 1;
  private static final int MAX_CLUSTERS = 128;

  /** About what a distribution takes to store. */
  private static final double CLUSTER_BITS = 150;

  private final int[] clusters;
  private final AnsDistribution[] distributions;

  private FullCodebook(int[] clusters, AnsDistribution[] distributions) {
    this.clusters = clusters;
    this.distributions = distributions;
  }

  void write(int context, int value, AnsEncoder output) {
    int token = INTEGERS.token(value);
    distributions[clusters[context]].write(token, output);
    output.writeRaw(INTEGERS.rawBits(value), INTEGERS.rawBitCount(token));
  }

  /** Reads a number, which is never negative. */
  int read(int context, AnsDecoder input) {
    int token = distributions[clusters[context]].read(input);
    int rawBitCount = INTEGERS.rawBitCount(token);
    return rawBitCount == 0 ? token : INTEGERS.decode(token, input.readRaw(rawBitCount));
  }

  int price(int context, int value) {
    int token = INTEGERS.token(value);
    return distributions[clusters[context]].price(token)
        + INTEGERS.rawBitCount(token) * BitProbabilities.PRICE_OF_BIT;
  }

  /**
   * With a writing coder, writes this codebook and returns an equal one. With a reading coder,
   * ignores this codebook and returns the one that was read.
   */
  FullCodebook code(BitCoder coder) {
    int[] probabilities = BitProbabilities.even(BitCoder.NUMBER_CONTEXTS);
    int last = coder.number(probabilities, 0, distributions.length - 1, MAX_CLUSTERS - 1);
    AnsDistribution[] coded = new AnsDistribution[last + 1];
    int[] frequencyProbabilities = BitProbabilities.even(AnsDistribution.contextCount());
    for (int cluster = 0; cluster <= last; cluster++) {
      AnsDistribution own = distributions[Math.min(cluster, distributions.length - 1)];
      coded[cluster] = own.code(coder, frequencyProbabilities, TOKEN_COUNT);
    }
    int[] changeProbability = BitProbabilities.even(1);
    int[] map = new int[FullContexts.COUNT];
    for (int context = 0, cluster = 0; context < map.length && last > 0; context++) {
      if (coder.bit(changeProbability, 0, clusters[context] != cluster)) {
        cluster = coder.number(probabilities, 0, clusters[context], last);
      }
      map[context] = cluster;
    }
    return new FullCodebook(map, coded);
  }

  /** Counts the tokens of each context. */
  static final class Counter implements FullRecordWriter.Sink {
    private final int[][] histograms = new int[FullContexts.COUNT][];

    @Override
    public void put(int context, int value) {
      if (histograms[context] == null) {
        histograms[context] = new int[TOKEN_COUNT];
      }
      histograms[context][INTEGERS.token(value)]++;
    }

    /** A codebook that can write all that was counted. */
    FullCodebook learn() {
      int[] used =
          IntStream.range(0, FullContexts.COUNT)
              .filter(context -> histograms[context] != null)
              .toArray();
      if (used.length == 0) {
        return BLANK;
      }
      List<int[]> counted = Arrays.stream(used).mapToObj(context -> histograms[context]).toList();
      ContextClusters found = ContextClusters.of(counted, MAX_CLUSTERS, CLUSTER_BITS);
      // An unused context gets the cluster of the context before it, which costs least to store.
      int[] clusters = new int[FullContexts.COUNT];
      for (int index = 0; index < used.length; index++) {
        int end = index + 1 < used.length ? used[index + 1] : FullContexts.COUNT;
        Arrays.fill(clusters, used[index], end, found.clusters().get(index));
      }
      return new FullCodebook(
          clusters,
          found.histograms().stream().map(AnsDistribution::of).toArray(AnsDistribution[]::new));
    }
  }
}
