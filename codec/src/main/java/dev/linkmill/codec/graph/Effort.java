package dev.linkmill.codec.graph;

/**
 * How hard an encoder searches. The effort changes the size of the output, but never how the output
 * is read.
 */
public enum Effort {
  /** For sealing, which holds up the stream. */
  FAST,
  /** For the merges that run beside an ingest. */
  BALANCED,
  /** For {@code pack} and {@code compact}. */
  BEST
}
