package dev.linkmill.store.manifest;

import dev.linkmill.store.storage.MissingFileException;
import dev.linkmill.store.storage.Storage;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Pattern;

/** A folder of JSON files that are named by a number, and so are listed in its order. */
public record NumberedFiles(Storage storage, String folder) {
  private static final Pattern NAME = Pattern.compile("\\d{12}\\.json");

  public String name(long number) {
    return folder + "/" + shortName(number);
  }

  /** Returns the numbers above {@code number} in ascending order, or all numbers for -1. */
  public List<Long> after(long number) {
    return storage.list(folder, number < 0 ? "" : shortName(number)).stream()
        .filter(NAME.asMatchPredicate())
        .map(name -> Long.parseLong(name.substring(0, name.indexOf('.'))))
        .toList();
  }

  /** See {@link Storage#sync}. */
  public void sync() {
    storage.sync(folder);
  }

  boolean has(long number) {
    try {
      return storage.size(name(number)) >= 0;
    } catch (MissingFileException absent) {
      return false;
    }
  }

  OptionalLong highestAfter(long number) {
    return after(number).stream().mapToLong(Long::longValue).max();
  }

  boolean create(long number, Object content) {
    return storage.create(name(number), output -> output.write(CheckedJson.write(content)));
  }

  /** Deletes the files under a number, but for the highest {@code spared} of them. */
  void deleteBelow(long number, int spared) {
    List<Long> lower = after(-1).stream().filter(other -> other < number).toList();
    lower.subList(0, Math.max(0, lower.size() - spared)).forEach(old -> storage.delete(name(old)));
  }

  private static String shortName(long number) {
    return String.format(Locale.ROOT, "%012d.json", number);
  }
}
