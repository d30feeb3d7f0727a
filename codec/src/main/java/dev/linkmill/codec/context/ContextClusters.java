package dev.linkmill.codec.context;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Groups contexts with similar histograms, so that they can share a stored distribution (algorithm
 * 2 of Versari's thesis).
 *
 * @param clusters the cluster of each context
 * @param histograms the sum of the histograms in each cluster
 */
public record ContextClusters(List<Integer> clusters, List<int[]> histograms) {
  /**
   * Clusters one or more histograms of equal length. Clusters are added, up to {@code limit}, while
   * some context would lose more than {@code clusterBits} in the nearest cluster.
   */
  public static ContextClusters of(List<int[]> contexts, int limit, double clusterBits) {
    int[] clusters = new int[contexts.size()];
    Arrays.fill(clusters, -1);
    List<int[]> histograms = new ArrayList<>();
    double[] distances = new double[contexts.size()];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    int seed = largest(contexts.stream().mapToDouble(Entropy::bits).toArray());
    do {
      int[] histogram = contexts.get(seed);
      clusters[seed] = histograms.size();
      histograms.add(histogram.clone());
      Arrays.setAll(
          distances,
          context ->
              clusters[context] >= 0
                  ? 0
                  : Math.min(distances[context], distance(contexts.get(context), histogram)));
      seed = largest(distances);
    } while (histograms.size() < limit && distances[seed] > clusterBits);

    for (int context = 0; context < clusters.length; context++) {
      if (clusters[context] < 0) {
        clusters[context] =
            join(
                contexts.get(context),
                histograms,
                histograms.size() < limit ? clusterBits : Double.POSITIVE_INFINITY);
      }
    }
    return new ContextClusters(IntStream.of(clusters).boxed().toList(), histograms);
  }

  /**
   * The distance D of Versari's thesis: the bits lost by coding both histograms with one
   * distribution.
   */
  static double distance(int[] first, int[] second) {
    long firstTotal = 0;
    long secondTotal = 0;
    double bits = 0;
    for (int symbol = 0; symbol < first.length; symbol++) {
      firstTotal += first[symbol];
      secondTotal += second[symbol];
      if (first[symbol] > 0 && second[symbol] > 0) {
        bits -= merging(first[symbol], second[symbol]);
      }
    }
    return bits + merging(firstTotal, secondTotal);
  }

  private static double merging(long first, long second) {
    return Entropy.timesLog(first + second) - Entropy.timesLog(first) - Entropy.timesLog(second);
  }

  /**
   * Adds a histogram to the nearest cluster, or starts a new cluster if even that is too far away,
   * and returns the cluster's number. The check is needed because every context is near a seed with
   * few symbols, yet may be far from the cluster that has grown from the seed.
   */
  private static int join(int[] histogram, List<int[]> histograms, double farthest) {
    int nearest =
        largest(histograms.stream().mapToDouble(other -> -distance(histogram, other)).toArray());
    int[] sum = histograms.get(nearest);
    if (distance(histogram, sum) > farthest) {
      histograms.add(histogram.clone());
      return histograms.size() - 1;
    }
    Arrays.setAll(
        sum, symbol -> (int) Math.min(Integer.MAX_VALUE, (long) sum[symbol] + histogram[symbol]));
    return nearest;
  }

  private static int largest(double[] values) {
    int best = 0;
    for (int index = 1; index < values.length; index++) {
      best = values[index] > values[best] ? index : best;
    }
    return best;
  }
}
