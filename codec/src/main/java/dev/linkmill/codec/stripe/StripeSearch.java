package dev.linkmill.codec.stripe;

import dev.linkmill.codec.graph.Adjacency;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the reach k and the code width b that make a graph smallest.
 *
 * <p>Only encoding the rest tells what a stripe saves, so few stripes are tried. The width fixes
 * most of a stripe's cost, so for each width, from 1 up, the search tries the reach that holds the
 * most links. Then it tries the other reaches at the best width.
 */
public final class StripeSearch {
  /** The reaches at which every diagonal is held, as in the paper. */
  private static final int[] FULL_REACHES = {1, 2, 3, 4, 6, 8, 12, 16, 22, 30};

  /** Farther out, only diagonals that have a link for one in so many nodes are held. */
  private static final int[] SPARSENESSES = {4, 32, 256};

  private static final int SAMPLE_NODES = 1 << 18;

  /** A prime above any node count, so that its multiples visit each node once. */
  private static final long SAMPLE_STEP = 2_654_435_761L;

  /** How many widths beyond the best are tried. */
  private static final int PATIENCE = 2;

  /** No format spends more on a link, so a stripe that does cannot pay. */
  private static final int MAX_BITS_PER_LINK = Integer.SIZE;

  private final Adjacency graph;
  private final ToLongFunction<Adjacency> restBytes;
  private final int[] sample;
  private final List<RowFrequencies> candidateFrequencies;

  private record MeasuredSplit(
      RowFrequencies frequencies, int codeBits, StripeSplit split, long bytes) {}

  private StripeSearch(Adjacency graph, ToLongFunction<Adjacency> restBytes) {
    this.graph = graph;
    this.restBytes = restBytes;
    sample =
        IntStream.range(0, Math.min(graph.nodeCount(), SAMPLE_NODES))
            .map(index -> (int) (index * SAMPLE_STEP % graph.nodeCount()))
            .sorted()
            .toArray();
    candidateFrequencies =
        candidates(graph).map(diagonals -> new RowFrequencies(graph, sample, diagonals)).toList();
  }

  /**
   * Returns the smallest split that it finds, if any could pay. Whether that is smaller than the
   * graph without a stripe is for the caller to see.
   *
   * @param restBytes the size of a graph in the format that will hold the rest
   */
  public static Optional<StripeSplit> best(Adjacency graph, ToLongFunction<Adjacency> restBytes) {
    StripeSearch search = new StripeSearch(graph, restBytes);
    return Optional.ofNullable(search.bestWidth()).map(search::bestReach).map(MeasuredSplit::split);
  }

  private @Nullable MeasuredSplit bestWidth() {
    MeasuredSplit best = null;
    for (int codeBits = 1; codeBits <= StripeDictionary.MAX_CODE_BITS; codeBits++) {
      if (best != null
          && (codeBits > best.codeBits + PATIENCE
              || (long) codeBits * graph.nodeCount() / Byte.SIZE >= best.bytes)) {
        break;
      }
      RowFrequencies fullest = null;
      long most = (long) codeBits * sample.length / MAX_BITS_PER_LINK;
      for (RowFrequencies frequencies : candidateFrequencies) {
        long held = frequencies.needs(codeBits) ? frequencies.linksHeld(codeBits) : 0;
        if (held > most) {
          fullest = frequencies;
          most = held;
        }
      }
      if (fullest != null) {
        best = better(best, fullest, codeBits);
      }
    }
    return best;
  }

  private MeasuredSplit bestReach(MeasuredSplit first) {
    MeasuredSplit best = first;
    for (RowFrequencies frequencies : candidateFrequencies) {
      if (frequencies != first.frequencies && frequencies.needs(first.codeBits)) {
        best = better(best, frequencies, first.codeBits);
      }
    }
    return best;
  }

  private MeasuredSplit better(
      @Nullable MeasuredSplit best, RowFrequencies frequencies, int codeBits) {
    StripeSplit split =
        new StripeSplit(graph, frequencies.diagonals(), frequencies.dictionary(codeBits));
    long bytes = split.stripeBytes() + restBytes.applyAsLong(split.rest());
    return best != null && best.bytes <= bytes
        ? best
        : new MeasuredSplit(frequencies, codeBits, split, bytes);
  }

  /** Distinct sets of diagonals, none of them without links. */
  private static Stream<StripeDiagonals> candidates(Adjacency graph) {
    int reach = Math.min(graph.nodeCount(), StripeDiagonals.MAX_REACH);
    int[] links = new int[2 * reach + 1];
    for (int node = 0; node < graph.nodeCount(); node++) {
      for (int link = graph.start(node); link < graph.end(node); link++) {
        int offset = graph.targets()[link] - node;
        if (Math.abs(offset) <= reach) {
          links[offset + reach]++;
        }
      }
    }
    IntUnaryOperator linksOn = offset -> links[offset + reach];
    return Stream.concat(
            Arrays.stream(FULL_REACHES).mapToObj(k -> fullest(linksOn, Math.min(k, reach), 0)),
            Arrays.stream(SPARSENESSES)
                .mapToObj(nodes -> fullest(linksOn, reach, graph.nodeCount() / nodes)))
        .filter(offsets -> !offsets.isEmpty())
        .distinct()
        .map(
            offsets -> new StripeDiagonals(offsets.stream().mapToInt(Integer::intValue).toArray()));
  }

  /** As many as a stripe can hold of the diagonals with more than {@code floor} links. */
  private static List<Integer> fullest(IntUnaryOperator linksOn, int reach, int floor) {
    return IntStream.rangeClosed(-reach, reach)
        .filter(offset -> linksOn.applyAsInt(offset) > floor)
        .boxed()
        .sorted(Comparator.comparingInt(linksOn::applyAsInt).reversed())
        .limit(StripeDiagonals.MAX_COUNT)
        .sorted()
        .toList();
  }
}
