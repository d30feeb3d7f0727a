package dev.linkmill.testkit.disk;

/** One call from a process to a {@link SimulatedDisk}. */
public record DiskCall(Kind kind, String path) {
  /** What is asked. */
  public enum Kind {
    LIST,
    STAT,
    OPEN,
    SYNC,
    DELETE,
    MAKE_FOLDER,
    MAKE_FILE,
    WRITE,
    LINK;

    public boolean needsSpace() {
      return compareTo(MAKE_FOLDER) >= 0;
    }
  }

  /** Whether this is a call of one kind on a folder of that name, or on a file in it. */
  public boolean is(Kind wanted, String folder) {
    return kind == wanted && (path.endsWith("/" + folder) || path.contains("/" + folder + "/"));
  }
}
