package dev.linkmill.store.history;

import dev.linkmill.LinkmillException;
import dev.linkmill.store.manifest.CheckedJson;
import dev.linkmill.store.storage.MissingFileException;
import dev.linkmill.store.storage.Storage;
import java.util.List;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Names for snapshots, one file each. */
record SnapshotTags(Storage storage) {
  private static final String FOLDER = "tags";

  /**
   * The form of a tag's name. Such a name is a safe file name anywhere, and is never mistaken for a
   * snapshot's number.
   */
  private static final Pattern NAME = Pattern.compile("(?!\\d+$)[A-Za-z0-9][A-Za-z0-9._-]{0,99}");

  private static final String SUFFIX = ".json";

  private record Tag(long snapshot) {}

  static void requireName(String name) {
    if (!NAME.matcher(name).matches()) {
      throw new LinkmillException(
          "'"
              + name
              + "' cannot be a tag: a tag has up to 100 letters, digits, dots, dashes and"
              + " underscores, starts with a letter or a digit, and is not a number");
    }
  }

  List<String> names() {
    return storage.list(FOLDER).stream()
        .filter(file -> file.endsWith(SUFFIX))
        .map(file -> file.substring(0, file.length() - SUFFIX.length()))
        .filter(NAME.asMatchPredicate())
        .toList();
  }

  SortedMap<String, Long> all() {
    SortedMap<String, Long> all = new TreeMap<>();
    names().forEach(name -> find(name).ifPresent(snapshot -> all.put(name, snapshot)));
    return all;
  }

  OptionalLong find(String name) {
    requireName(name);
    try {
      return OptionalLong.of(CheckedJson.read(storage.open(fileOf(name)), Tag.class).snapshot());
    } catch (MissingFileException absent) {
      return OptionalLong.empty();
    }
  }

  /** Tags a snapshot, and returns false if it had that tag already. */
  boolean create(String name, long snapshot) {
    boolean created =
        storage.create(fileOf(name), output -> output.write(CheckedJson.write(new Tag(snapshot))));
    if (!created && !find(name).equals(OptionalLong.of(snapshot))) {
      throw new LinkmillException(
          "the tag '"
              + name
              + "' already names another snapshot; `linkmill tag --delete` frees it");
    }
    return created;
  }

  void delete(String name) {
    storage.delete(fileOf(name));
    sync();
  }

  void sync() {
    storage.sync(FOLDER);
  }

  private static String fileOf(String name) {
    return FOLDER + "/" + name + SUFFIX;
  }
}
