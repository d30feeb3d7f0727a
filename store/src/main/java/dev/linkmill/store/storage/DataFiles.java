package dev.linkmill.store.storage;

import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Names the data files that manifests list. A name holds the file's date, so that clean-up can
 * spare a recent file that may still be committed.
 */
public enum DataFiles {
  SEGMENTS("segments", ".segment"),
  REJECTS("rejects", ".json"),
  INPUTS("inputs", ".table");

  private static final Pattern NAME = Pattern.compile("[a-z]+/(\\d{13})-[0-9a-f-]{36}\\.[a-z]+");

  private final String folder;
  private final String suffix;

  DataFiles(String folder, String suffix) {
    this.folder = folder;
    this.suffix = suffix;
  }

  /** Writes a file under a fresh name, and returns the name. */
  public String create(Storage storage, Storage.Content content) {
    String name =
        String.format(
            Locale.ROOT, "%s/%013d-%s%s", folder, storage.now(), UUID.randomUUID(), suffix);
    if (!storage.create(name, content)) {
      throw new IllegalStateException("the random name " + name + " is taken");
    }
    return name;
  }

  /**
   * All data files of a store. Other files in the same folders are not linkmill's, and are left
   * out.
   */
  public static List<String> list(Storage storage) {
    return Stream.of(values())
        .flatMap(kind -> storage.list(kind.folder).stream().map(name -> kind.folder + "/" + name))
        .filter(NAME.asMatchPredicate())
        .toList();
  }

  /** Returns the date in a file's name, in epoch milliseconds by the clock of the file's writer. */
  public static long dateOf(String name) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      throw new IllegalArgumentException(name + " is no data file");
    }
    return Long.parseLong(parts.group(1));
  }
}
