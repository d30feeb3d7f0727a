package dev.linkmill.codec.full;

import dev.linkmill.codec.block.NodeBlock;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.reference.ReferenceShortlist;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Turns the lists of a block into the numbers that {@link FullRecordReader} reads. Not thread-safe.
 */
final class FullRecordWriter {
  /** Takes the numbers of records, to count, price or write them. */
  @FunctionalInterface
  interface Sink {
    void put(int context, int value);
  }

  private final Adjacency graph;
  private final FullContexts contexts = new FullContexts();
  private final int[] predictions = new int[2];

  /** The lengths of the stretches of the reference that are in turn kept and dropped. */
  private final IntArrayList cuts = new IntArrayList();

  /** For each run of residuals, the rank of its first and one more than the rank of its last. */
  private final IntArrayList runs = new IntArrayList();

  private int head;
  private int kept;
  private int nodeRank;
  private int first;

  FullRecordWriter(Adjacency graph) {
    this.graph = graph;
  }

  void begin(NodeBlock block) {
    contexts.begin(block);
  }

  /**
   * Returns the two references that a head can name without a distance: the previous list and the
   * echo.
   */
  int[] predictions(int node) {
    int echo = contexts.echo(node);
    predictions[0] = contexts.previous();
    predictions[1] =
        echo != ReferenceShortlist.NONE && graph.degree(echo) > 0 ? echo : ReferenceShortlist.NONE;
    return predictions;
  }

  /** Writes the next record of the block. */
  void write(int node, int reference, Sink sink) {
    if (graph.degree(node) == 0) {
      sink.put(contexts.head(), FullContexts.EMPTY);
      contexts.finishEmpty();
    } else {
      propose(node, reference, sink);
      contexts.finish(node, head, cuts.size(), runs.size() / 2, first);
    }
  }

  /**
   * Passes to {@code sink} the numbers that {@link #write} would give for a node with links,
   * without finishing the record.
   */
  void propose(int node, int reference, Sink sink) {
    compare(node, reference);
    head = headOf(node, reference);
    sink.put(contexts.head(), head);
    int shape = contexts.shape(reference);
    int referenceDegree = head == FullContexts.ALONE ? 0 : graph.degree(reference);
    if (head != FullContexts.ALONE) {
      putCuts(shape, referenceDegree, sink);
    }
    sink.put(FullContexts.runCount(head, shape, referenceDegree - kept), runs.size() / 2);
    putRuns(shape, sink);
  }

  private int headOf(int node, int reference) {
    if (reference == ReferenceShortlist.NONE) {
      return FullContexts.ALONE;
    } else if (reference == contexts.previous()) {
      return FullContexts.PREVIOUS;
    }
    return reference == contexts.echo(node)
        ? FullContexts.ECHO
        : FullContexts.DISTANT + node - reference - FullContexts.MIN_DISTANCE;
  }

  private void putCuts(int shape, int referenceDegree, Sink sink) {
    sink.put(FullContexts.cutCount(head, shape, referenceDegree), cuts.size());
    for (int index = 0, left = referenceDegree; index < cuts.size(); left -= cuts.getInt(index++)) {
      sink.put(
          FullContexts.cut(index, cuts.size() - index, left),
          cuts.getInt(index) - Math.min(index, 1));
    }
  }

  private void putRuns(int shape, Sink sink) {
    first = 0;
    int count = runs.size() / 2;
    for (int index = 0, gap = 0, run = 0, end = 0; index < count; index++) {
      int start = runs.getInt(2 * index);
      if (index == 0) {
        first = OutwardRanks.fold(start, nodeRank, graph.nodeCount() - kept);
        gap = first;
        sink.put(FullContexts.first(head, shape, count), first);
      } else {
        sink.put(FullContexts.gap(gap, nodeRank - end, count - index), start - end - 1);
        gap = start - end - 1;
      }
      end = runs.getInt(2 * index + 1);
      sink.put(FullContexts.run(gap, run, index), end - start - 1);
      run = end - start - 1;
    }
  }

  private void compare(int node, int reference) {
    cuts.clear();
    runs.clear();
    kept = 0;
    nodeRank = node;
    int[] targets = graph.targets();
    int link = graph.start(node);
    int end = graph.end(node);
    if (reference != ReferenceShortlist.NONE) {
      int cutStart = graph.start(reference);
      for (int other = cutStart; other < graph.end(reference); other++) {
        while (link < end && targets[link] < targets[other]) {
          addResidual(targets[link++] - kept);
        }
        boolean keeps = link < end && targets[link] == targets[other];
        if (keeps != (cuts.size() % 2 == 0)) {
          cuts.add(other - cutStart);
          cutStart = other;
        }
        if (keeps) {
          nodeRank -= targets[link++] < node ? 1 : 0;
          kept++;
        }
      }
    }
    while (link < end) {
      addResidual(targets[link++] - kept);
    }
  }

  private void addResidual(int rank) {
    if (runs.isEmpty() || runs.topInt() != rank) {
      runs.add(rank);
      runs.add(rank + 1);
    } else {
      runs.set(runs.size() - 1, rank + 1);
    }
  }
}
