package dev.linkmill.codec.gaps;

import dev.linkmill.codec.ans.AnsDistribution;
import dev.linkmill.codec.context.ContextClusters;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.graph.Effort;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Groups the lists of a graph, so that each group can share a model. {@link ContextClusters} seeds
 * the groups. Then, in rounds, each list moves to the model that codes it in the fewest bits, and
 * the models are fitted again. Only the last round sees more than a sample.
 */
final class ListClustering {
  private static final int MAX_MODELS = 32;

  /**
   * A model must save more than it takes to store, so the number of models grows only with the
   * square root of the number of links.
   */
  private static final int ROOT_OF_LINKS_PER_MODEL = 48;

  private static final int SEED_LISTS = 1024;
  private static final double SEED_BITS = 16;
  private static final int SAMPLE_LINKS = 1 << 20;

  private final Adjacency graph;
  private final LiteralVocabulary[] vocabularies;

  /** The model of each node that has links. */
  private final byte[] choices;

  private final GapsCodebook codebook;

  ListClustering(Adjacency graph, Effort effort) {
    this.graph = graph;
    choices = new byte[graph.nodeCount()];
    int[] linked = IntStream.range(0, choices.length).filter(n -> graph.degree(n) > 0).toArray();
    int[] sample = thin(linked, 1 + graph.linkCount() / SAMPLE_LINKS);
    vocabularies = vocabularies(sample);
    if (linked.length == 0) {
      codebook = GapsCodebook.BLANK;
      return;
    }
    GapsCodebook models = seed(thin(sample, 1 + sample.length / SEED_LISTS));
    for (int round = 0; round < sampleRounds(effort); round++) {
      models = regroup(sample, models);
    }
    codebook = regroup(linked, models);
  }

  /** Returns a codebook that can write each list with the model of its {@link #choice}. */
  GapsCodebook codebook() {
    return codebook;
  }

  int choice(int node) {
    return Byte.toUnsignedInt(choices[node]);
  }

  private static int sampleRounds(Effort effort) {
    return switch (effort) {
      case FAST -> 1;
      case BALANCED -> 4;
      case BEST -> 16;
    };
  }

  /**
   * Picks one node out of every {@code step}. Its place varies, so that a periodic pattern in the
   * graph does not bias the sample.
   */
  private static int[] thin(int[] nodes, int step) {
    Random random = new Random(step);
    return IntStream.iterate(0, first -> first < nodes.length, first -> first + step)
        .map(first -> nodes[first + random.nextInt(Math.min(step, nodes.length - first))])
        .toArray();
  }

  private LiteralVocabulary[] vocabularies(int[] nodes) {
    Int2IntOpenHashMap[] occurrences = new Int2IntOpenHashMap[GapsField.COUNT];
    Arrays.setAll(occurrences, field -> new Int2IntOpenHashMap());
    for (int node : nodes) {
      for (int place = 0; place <= graph.degree(node); place++) {
        occurrences[GapsField.at(place)].addTo(GapsField.number(graph, node, place), 1);
      }
    }
    return Arrays.stream(occurrences).map(LiteralVocabulary::new).toArray(LiteralVocabulary[]::new);
  }

  private GapsCodebook seed(int[] nodes) {
    List<int[]> histograms = new ArrayList<>();
    for (int node : nodes) {
      int[] histogram = new int[GapsField.COUNT * NumberCode.COMMON_TOKENS];
      for (int place = 0; place <= graph.degree(node); place++) {
        int token = NumberCode.COMMON.token(GapsField.number(graph, node, place));
        histogram[GapsField.at(place) * NumberCode.COMMON_TOKENS + token]++;
      }
      histograms.add(histogram);
    }
    int limit =
        Math.min(MAX_MODELS, 1 + (int) Math.sqrt(graph.linkCount()) / ROOT_OF_LINKS_PER_MODEL);
    List<Integer> clusters = ContextClusters.of(histograms, limit, SEED_BITS).clusters();
    for (int index = 0; index < nodes.length; index++) {
      choices[nodes[index]] = clusters.get(index).byteValue();
    }
    return fit(nodes);
  }

  private GapsCodebook regroup(int[] nodes, GapsCodebook models) {
    long[][][] prices =
        IntStream.range(0, GapsField.COUNT)
            .mapToObj(field -> prices(field, models))
            .toArray(long[][][]::new);
    long[] namePrices = IntStream.range(0, models.size()).mapToLong(models::price).toArray();
    long[] totals = new long[models.size()];
    for (int node : nodes) {
      System.arraycopy(namePrices, 0, totals, 0, totals.length);
      for (int place = 0; place <= graph.degree(node); place++) {
        long[] byModel = prices[GapsField.at(place)][symbol(node, place)];
        for (int model = 0; model < totals.length; model++) {
          totals[model] += byModel[model];
        }
      }
      int cheapest = 0;
      for (int model = 1; model < totals.length; model++) {
        cheapest = totals[model] < totals[cheapest] ? model : cheapest;
      }
      choices[node] = (byte) cheapest;
    }
    return fit(nodes);
  }

  /** Returns the prices of a field's symbols, indexed by symbol and then by model. */
  private long[][] prices(int field, GapsCodebook models) {
    LiteralVocabulary vocabulary = vocabularies[field];
    long[][] prices = new long[vocabulary.size()][models.size()];
    for (int model = 0; model < models.size(); model++) {
      NumberCode code = models.model(model).code(field);
      for (int symbol = 0; symbol < prices.length; symbol++) {
        prices[symbol][model] = code.price(vocabulary.token(symbol, code));
      }
    }
    return prices;
  }

  /** Fits a model to each group that has lists, and renumbers the choices to leave out the rest. */
  private GapsCodebook fit(int[] nodes) {
    int[] renumbered = new int[MAX_MODELS];
    Arrays.fill(renumbered, -1);
    List<int[][]> counts = new ArrayList<>();
    int[] members = new int[MAX_MODELS];
    for (int node : nodes) {
      if (renumbered[choice(node)] < 0) {
        renumbered[choice(node)] = counts.size();
        counts.add(
            Arrays.stream(vocabularies).map(each -> new int[each.size()]).toArray(int[][]::new));
      }
      choices[node] = (byte) renumbered[choice(node)];
      members[choice(node)]++;
      int[][] byField = counts.get(choice(node));
      for (int place = 0; place <= graph.degree(node); place++) {
        byField[GapsField.at(place)][symbol(node, place)]++;
      }
    }
    return new GapsCodebook(AnsDistribution.of(members), counts.stream().map(this::model).toList());
  }

  private GapsModel model(int[][] counts) {
    return GapsModel.of(field -> vocabularies[field].fit(counts[field]));
  }

  private int symbol(int node, int place) {
    return vocabularies[GapsField.at(place)].symbol(GapsField.number(graph, node, place));
  }
}
