package dev.linkmill.codec.graph;

/** How hard an encoder searches. It changes the size of the output, and never how it is read. */
public enum Effort {
  /** For sealing, which holds up the stream. */
  FAST,
  /** For the merges that run beside an ingest. */
  BALANCED,
  /** For {@code pack} and {@code compact}. */
  BEST
}
