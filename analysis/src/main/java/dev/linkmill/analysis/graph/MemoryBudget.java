package dev.linkmill.analysis.graph;

/** Is told how much heap a graph and its analysis will take, and throws if that is too much. */
public interface MemoryBudget {
  /** The most that can be granted, in bytes. It sets how much is decoded at once. */
  long limit();

  /** Is called before a graph is loaded, when its size is not known for certain. */
  void estimate(long bytes);

  /** Is called from any thread while a graph is loaded, in case the estimate was too low. */
  void reached(long bytes);

  /** Is called once the graph is ready, before the analysis. */
  void need(int nodes, long links, long bytes);
}
