package dev.linkmill.cli.analyze;

import dev.linkmill.LinkmillException;
import dev.linkmill.analysis.graph.MemoryBudget;
import dev.linkmill.cli.command.HumanNumbers;
import dev.linkmill.cli.command.Terminal;

/** States what an analysis will take of the heap, and refuses what does not fit. */
final class HeapBudget implements MemoryBudget {
  private static final long GIBIBYTE = 1 << 30;

  private final Terminal terminal;
  private final long limit;

  HeapBudget(Terminal terminal, long limit) {
    this.terminal = terminal;
    this.limit = limit;
  }

  @Override
  public long limit() {
    return limit;
  }

  @Override
  public void estimate(long bytes) {
    check("about", bytes);
    terminal.note("Loading the graph, for which the estimate is " + share(bytes));
  }

  @Override
  public void reached(long bytes) {
    check("more than", bytes);
    terminal.progress(() -> "Loading: " + share(bytes));
  }

  @Override
  public void need(int nodes, long links, long bytes) {
    check("about", bytes);
    terminal.note(
        HumanNumbers.count(nodes, "node")
            + ", "
            + HumanNumbers.count(links, "link")
            + "; the analysis needs "
            + share(bytes));
  }

  private String share(long bytes) {
    return HumanNumbers.bytes(bytes) + " of a heap of " + HumanNumbers.bytes(limit);
  }

  private void check(String certainty, long bytes) {
    if (bytes > limit) {
      throw new LinkmillException(
          "the analysis needs "
              + certainty
              + " "
              + HumanNumbers.bytes(bytes)
              + " of memory, and the heap has "
              + HumanNumbers.bytes(limit)
              + ": give Java more, as with JAVA_OPTS=-Xmx"
              + (bytes * 3 / 2 / GIBIBYTE + 1)
              + "g");
    }
  }
}
