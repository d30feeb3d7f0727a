package dev.linkmill.store.manifest;

import dev.linkmill.store.storage.Storage;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Caches the open input tables of the snapshot that was last asked about. Thread-safe. */
final class InputTables {
  private final Storage storage;
  private final Map<FinishedInputs, InputTable> opened = new ConcurrentHashMap<>();

  InputTables(Storage storage) {
    this.storage = storage;
  }

  InputIndex indexOf(Manifest manifest) {
    List<FinishedInputs> tables = manifest.finished();
    opened.keySet().retainAll(tables);
    return input -> {
      Optional<InputPosition> found = Optional.ofNullable(manifest.inputs().get(input));
      long hash = InputTable.hash(input);
      for (int index = tables.size() - 1; index >= 0 && found.isEmpty(); index--) {
        found =
            opened
                .computeIfAbsent(tables.get(index), table -> new InputTable(storage, table.file()))
                .find(input, hash);
      }
      return found;
    };
  }
}
