package dev.linkmill.store.manifest;

import dev.linkmill.store.storage.DataFiles;
import dev.linkmill.store.storage.Storage;
import java.util.List;

/** Rejects as they are stored, oldest first. */
public record RejectFile(List<RejectedRecord> rejects) {
  public static RejectFile read(Storage storage, String name) {
    return CheckedJson.read(storage.open(name), RejectFile.class);
  }

  /** Writes the rejects to a new file, and returns its name. */
  public String write(Storage storage) {
    return DataFiles.REJECTS.create(storage, output -> output.write(CheckedJson.write(this)));
  }
}
