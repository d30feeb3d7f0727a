package dev.linkmill.codec.context;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Grows a {@link ContextTree} greedily, while a split saves more than it costs (algorithm 5 of
 * Versari's thesis). Splits are found in histograms. Only the smaller child's histograms are
 * counted. The larger child's are found by subtracting those from the parent's.
 */
public final class TreeLearner {
  /**
   * A split on the key takes no time to decode, so it is preferred if it saves more than this share
   * of what the best split on a property saves.
   */
  private static final double KEY_HANDICAP = 0.4;

  /**
   * What a split must save, in bits of the sample.
   *
   * @param perSplit for storing the split
   * @param perSymbol for storing the frequency of each symbol that occurs on both sides
   * @param perStep for the time that a symbol takes to pass a split on a property
   * @param perEntry in place of that for the first such split, which needs the properties worked
   *     out
   */
  public record Costs(double perSplit, double perSymbol, double perStep, double perEntry) {}

  /** A tree, and for each of its leaves how often each symbol was seen there. */
  public record Result(ContextTree tree, List<int[]> leafCounts) {}

  private record Split(int input, int lastLeftBin, double saving) {
    static final Split NONE = new Split(0, 0, 0);
  }

  private final Costs costs;
  private final byte[] rows;
  private final int fieldCount;
  private final int inputCount;
  private final int symbolCount;

  /** Where each row starts. The rows of a node are adjacent. */
  private final int[] order;

  private final int[] spareOrder;
  private final int[] lowestBins;
  private final int[] highestBins;

  /** A histogram counts at {@code origins[input] + bin * symbolCount + symbol}. */
  private final int[] origins;

  private final int histogramSize;
  private final Deque<int[]> spareHistograms = new ArrayDeque<>();
  private final ContextTree.Builder tree;
  private final List<int[]> leafCounts = new ArrayList<>();

  private TreeLearner(TrainingSamples samples, Costs costs) {
    this.costs = costs;
    tree = new ContextTree.Builder(samples.inputs());
    rows = samples.rows();
    fieldCount = samples.inputs().fieldCount();
    inputCount = samples.inputs().count();
    symbolCount = samples.symbolCount();
    order = new int[samples.count()];
    Arrays.setAll(order, row -> row * samples.rowBytes());
    spareOrder = new int[order.length];
    lowestBins = new int[inputCount];
    highestBins = new int[inputCount];
    findBinRanges();
    origins = new int[inputCount];
    int size = 0;
    for (int input = 0; input < inputCount; input++) {
      origins[input] = size - lowestBins[input] * symbolCount;
      size += Math.max(0, highestBins[input] + 1 - lowestBins[input]) * symbolCount;
    }
    histogramSize = size;
  }

  public static Result learn(TrainingSamples samples, Costs costs) {
    TreeLearner learner = new TreeLearner(samples, costs);
    learner.grow(0, samples.count(), learner.count(0, samples.count(), 0), 0, true);
    return new Result(learner.tree.build(), learner.leafCounts);
  }

  private void findBinRanges() {
    Arrays.fill(lowestBins, SplitThresholds.BIN_COUNT);
    for (int row : order) {
      for (int input = 0; input < inputCount; input++) {
        lowestBins[input] = Math.min(lowestBins[input], bin(row, input));
        highestBins[input] = Math.max(highestBins[input], bin(row, input));
      }
    }
  }

  private void grow(int from, int to, int[] histogram, int depth, boolean mayUseKey) {
    int[] totals = totals(histogram);
    Split split =
        tree.maySplit(depth) ? choose(histogram, totals, to - from, mayUseKey) : Split.NONE;
    if (split.saving() <= 0) {
      tree.leaf();
      leafCounts.add(totals);
      spareHistograms.push(histogram);
      return;
    }
    boolean onKey = split.input() < fieldCount;
    int firstInput = onKey ? 0 : fieldCount;
    int middle = partition(from, to, split);
    boolean leftIsSmaller = middle - from < to - middle;
    int[] smaller = leftIsSmaller ? count(from, middle, firstInput) : count(middle, to, firstInput);
    for (int cell = 0; cell < histogramSize; cell++) {
      histogram[cell] -= smaller[cell];
    }
    int node = tree.split(split.input(), split.lastLeftBin());
    grow(from, middle, leftIsSmaller ? smaller : histogram, depth + 1, onKey);
    tree.turnRight(node);
    grow(middle, to, leftIsSmaller ? histogram : smaller, depth + 1, onKey);
  }

  private int[] totals(int[] histogram) {
    int[] totals = new int[symbolCount];
    int input = inputCount - 1;
    for (int bin = lowestBins[input]; bin <= highestBins[input]; bin++) {
      for (int symbol = 0; symbol < symbolCount; symbol++) {
        totals[symbol] += histogram[origins[input] + bin * symbolCount + symbol];
      }
    }
    return totals;
  }

  private Split choose(int[] histogram, int[] totals, int rowCount, boolean mayUseKey) {
    double bits = Entropy.bits(totals) - costs.perSplit();
    double time = rowCount * (mayUseKey && fieldCount > 0 ? costs.perEntry() : costs.perStep());
    Split onProperty = best(histogram, totals, fieldCount, inputCount, bits - time);
    Split onKey = mayUseKey ? best(histogram, totals, 0, fieldCount, bits) : Split.NONE;
    return onKey.saving() > KEY_HANDICAP * onProperty.saving() ? onKey : onProperty;
  }

  /** The split on one of the given inputs that gets furthest below {@code bitsToBeat}. */
  private Split best(
      int[] histogram, int[] totals, int firstInput, int endInput, double bitsToBeat) {
    Split best = Split.NONE;
    int rowCount = Arrays.stream(totals).sum();
    int[] left = new int[symbolCount];
    // What each symbol adds to the cost of the split, kept up to date as bins move to the left.
    double[] terms = new double[symbolCount];
    for (int input = firstInput; input < endInput && bitsToBeat > 0; input++) {
      double sum = 0;
      for (int symbol = 0; symbol < symbolCount; symbol++) {
        left[symbol] = 0;
        terms[symbol] = -Entropy.timesLog(totals[symbol]);
        sum += terms[symbol];
      }
      for (int bin = lowestBins[input], leftRows = 0; leftRows < rowCount; bin++) {
        int before = leftRows;
        int cell = origins[input] + bin * symbolCount;
        for (int symbol = 0; symbol < symbolCount; symbol++) {
          int count = histogram[cell + symbol];
          if (count > 0) {
            leftRows += count;
            left[symbol] += count;
            double term = term(left[symbol], totals[symbol] - left[symbol]);
            sum += term - terms[symbol];
            terms[symbol] = term;
          }
        }
        if (leftRows > before && leftRows < rowCount) {
          double bits = sum + Entropy.timesLog(leftRows) + Entropy.timesLog(rowCount - leftRows);
          if (bitsToBeat - bits > best.saving()) {
            best = new Split(input, bin, bitsToBeat - bits);
          }
        }
      }
    }
    return best;
  }

  private double term(int left, int right) {
    return (right > 0 ? costs.perSymbol() : 0) - Entropy.timesLog(left) - Entropy.timesLog(right);
  }

  /** Keeps the rows of each side in order, so that counting reads memory forwards. */
  private int partition(int from, int to, Split split) {
    int middle = from;
    int rightCount = 0;
    for (int index = from; index < to; index++) {
      int row = order[index];
      int goesRight = (split.lastLeftBin() - bin(row, split.input())) >>> (Integer.SIZE - 1);
      order[middle] = row;
      spareOrder[rightCount] = row;
      middle += 1 - goesRight;
      rightCount += goesRight;
    }
    System.arraycopy(spareOrder, 0, order, middle, rightCount);
    return middle;
  }

  private int[] count(int from, int to, int firstInput) {
    int[] histogram = spareHistograms.isEmpty() ? new int[histogramSize] : spareHistograms.pop();
    Arrays.fill(histogram, 0);
    for (int index = from; index < to; index++) {
      int row = order[index];
      int symbol = rows[row + inputCount];
      for (int input = firstInput; input < inputCount; input++) {
        histogram[origins[input] + bin(row, input) * symbolCount + symbol]++;
      }
    }
    return histogram;
  }

  private int bin(int row, int input) {
    return Byte.toUnsignedInt(rows[row + input]);
  }
}
