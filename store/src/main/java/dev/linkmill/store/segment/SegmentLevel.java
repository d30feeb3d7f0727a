package dev.linkmill.store.segment;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How far a segment has come. */
public enum SegmentLevel {
  /** A chunk, in the list format. The chunks of one seal may overlap. */
  SEALED,
  /** In the list format, and disjoint from the others of its run. */
  MERGED,
  /** In the archive format, and disjoint from the others of its run. */
  ARCHIVED;

  @JsonValue
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
