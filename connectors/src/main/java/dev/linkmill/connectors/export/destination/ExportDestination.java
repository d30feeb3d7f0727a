package dev.linkmill.connectors.export.destination;

import dev.linkmill.LinkmillException;
import dev.linkmill.store.storage.Storage;
import java.util.List;

/**
 * The place that receives an export's files. Making a destination refuses a place that is taken or
 * lies in the store, and changes nothing. Closing one that was not committed removes what was
 * written to it.
 */
public interface ExportDestination extends AutoCloseable {
  /**
   * Writes one file.
   *
   * @param name within the export's folder, or what follows the export's name
   */
  void write(String name, Storage.Content content);

  /** Puts the files in place of an older export. The one written last appears last. */
  void commit();

  @Override
  void close();

  /** Refuses to replace a folder unasked, or one that holds anything but an export. */
  static void requireReplaceable(String folder, List<String> entries, boolean overwrite) {
    if (!entries.isEmpty() && !overwrite) {
      throw new LinkmillException(folder + " exists; --overwrite replaces it");
    }
    for (String entry : entries) {
      if (!entry.matches(
          "_summary\\.json|_numbering|(edges|nodes)(/part-\\d+\\.parquet)?|(edges|vertices)\\.txt\\.gz|(.*/)?\\.DS_Store")) {
        throw new LinkmillException(
            "cannot replace "
                + folder
                + ": it holds "
                + entry
                + ", which is no part of an export; move that, or give --to another folder");
      }
    }
  }
}
