package dev.linkmill.connectors.kafka;

/** How an ingest treats the Kafka positions that its store has recorded. */
public enum ResumePolicy {
  /**
   * Resumes from the stored positions, and fails if Kafka no longer has the records that follow
   * them.
   */
  EXACT,
  /** Resumes from the stored positions, and skips any records that Kafka no longer has. */
  ACCEPTING_LOSS,
  /** Ignores the stored positions, as if this were each topic's first ingest. */
  AFRESH
}
