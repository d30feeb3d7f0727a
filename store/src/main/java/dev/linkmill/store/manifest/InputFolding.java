package dev.linkmill.store.manifest;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Moves finished inputs from the manifest into tables. Every commit writes the whole manifest, so
 * without this each file that was ever ingested would slow down all later commits.
 */
public final class InputFolding {
  private static final int FEWEST_INPUTS = 256;

  /** The most inputs in a table that results from joining, since a table is built in memory. */
  private static final int MOST_INPUTS = 1 << 17;

  private InputFolding() {}

  /** Moves the finished inputs of {@code seen} to a table, unless there are only a few. */
  public static void run(ManifestLog log, Manifest seen) {
    Map<String, InputPosition> moved = new HashMap<>(seen.inputs());
    moved.values().removeIf(position -> !position.isComplete());
    if (moved.size() < FEWEST_INPUTS) {
      return;
    }
    // Joining each table that is not much larger keeps both their number and the rewriting
    // logarithmic.
    Map<String, InputPosition> joined = new HashMap<>(moved);
    List<FinishedInputs> tables = new ArrayList<>(seen.finished());
    while (!tables.isEmpty()) {
      FinishedInputs last = tables.get(tables.size() - 1);
      if (last.count() >= 2L * joined.size() || last.count() + joined.size() > MOST_INPUTS) {
        break;
      }
      new InputTable(log.storage(), last.file()).readAll().forEach(joined::putIfAbsent);
      tables.remove(last);
    }
    FinishedInputs table = InputTable.write(log.storage(), joined);
    tables.add(table);
    log.commit(
        (parent, now) ->
            parent.epoch() == seen.epoch()
                    && parent.finished().equals(seen.finished())
                    && parent.admits(table.file())
                ? Optional.of(
                    parent.next(CommitOperation.MERGE).foldInputs(moved, tables).build(now))
                : Optional.empty());
  }
}
