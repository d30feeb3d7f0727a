package dev.linkmill.store.manifest;

import java.io.Serializable;

/**
 * Counts of what was read.
 *
 * @param records Kafka records, lines and the like
 * @param pages page events, fetched or gone
 * @param links targets of events, whether or not they changed anything
 * @param skipped things that are well-formed and no link
 * @param rejected records and links that were set aside
 */
public record InputCounts(long records, long pages, long links, long skipped, long rejected)
    implements Serializable {
  public static final InputCounts ZERO = new InputCounts(0, 0, 0, 0, 0);

  public InputCounts minus(InputCounts other) {
    return new InputCounts(
        records - other.records,
        pages - other.pages,
        links - other.links,
        skipped - other.skipped,
        rejected - other.rejected);
  }

  public InputCounts plus(InputCounts other) {
    return new InputCounts(
        records + other.records,
        pages + other.pages,
        links + other.links,
        skipped + other.skipped,
        rejected + other.rejected);
  }
}
