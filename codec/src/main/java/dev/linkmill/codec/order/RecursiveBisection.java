package dev.linkmill.codec.order;

import static java.util.Objects.requireNonNull;

import dev.linkmill.codec.graph.Adjacency;
import java.util.List;
import java.util.concurrent.RecursiveAction;
import org.jspecify.annotations.Nullable;

/**
 * Dhulipala, Kabiljo, Karrer, Ottaviano, Pupyrev and Shalita, "Compressing Graphs and Indexes with
 * Recursive Graph Bisection". It cuts the nodes in two so that each list lies mostly on one side,
 * and then each side in the same way, as a task of its own.
 */
final class RecursiveBisection {
  private final PartitionRefiner refiner;
  private final int[] order;

  /** The tree of cuts, as {@link BisectionOrientation#improve} takes it. */
  private final int[] leftSizes;

  private RecursiveBisection(int nodeCount) {
    refiner = new PartitionRefiner(nodeCount);
    order = new int[nodeCount];
    leftSizes = new int[nodeCount];
  }

  static Permutation order(Adjacency graph) {
    RecursiveBisection bisection = new RecursiveBisection(graph.nodeCount());
    bisection.new Task(0, 0, BisectionPart.of(graph)).invoke();
    BisectionOrientation.improve(graph, bisection.order, bisection.leftSizes);
    return new Permutation(bisection.order);
  }

  @SuppressWarnings("serial") // Every fork-join task is Serializable, and none is serialised.
  private final class Task extends RecursiveAction {
    private final int cut;
    private final int start;
    private @Nullable BisectionPart part;

    Task(int cut, int start, BisectionPart part) {
      this.cut = cut;
      this.start = start;
      this.part = part;
    }

    @Override
    protected void compute() {
      invokeAll(divide());
    }

    /**
     * Cuts the task's part and returns a task for each side. The task releases its part, so that
     * memory does not grow with the depth.
     */
    private List<Task> divide() {
      BisectionPart whole = requireNonNull(part);
      part = null;
      if (whole.size() < 2 || whole.listCount == 0) {
        System.arraycopy(whole.nodes, 0, order, start, whole.size());
        return List.of();
      }
      byte[] sides = refiner.cut(whole);
      BisectionPart left = whole.select(sides, 0);
      leftSizes[cut] = left.size();
      return List.of(
          new Task(cut + 1, start, left),
          new Task(cut + left.size(), start + left.size(), whole.select(sides, 1)));
    }
  }
}
