package dev.linkmill.connectors.kafka;

/** What an ingest makes of the positions that its store has. */
public enum ResumePolicy {
  /** Goes on from them, and refuses if Kafka no longer has what follows. */
  EXACT,
  /** The same, but where offsets are gone it goes on with what Kafka has. */
  ACCEPTING_LOSS,
  /** Ignores them, as if this were each topic's first ingest. */
  AFRESH
}
