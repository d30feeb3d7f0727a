package dev.linkmill.connectors.export;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * The size of an exported graph.
 *
 * @param ids null for an export that holds names alone
 */
public record ExportTotals(long links, @Nullable Ids ids) {
  /**
   * The nodes and their ids.
   *
   * @param nodes how many the snapshot has
   * @param highest the highest id given out, here or in an earlier export; -1 if there is none
   * @param own whether ids are those of the store
   */
  public record Ids(long nodes, long highest, boolean own) {}

  public Ids requireIds() {
    return requireNonNull(ids);
  }

  /** Whether the export has given out ids of its own. */
  public boolean renumbers() {
    return ids != null && !ids.own;
  }
}
