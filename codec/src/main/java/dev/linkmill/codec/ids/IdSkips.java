package dev.linkmill.codec.ids;

/** For each ordinal, how many numbers between the first id and its own id are not ids. */
sealed interface IdSkips permits RunSkips, EliasFanoSkips {
  long at(int ordinal);

  static long of(long[] ids, int ordinal) {
    return ids[ordinal] - ids[0] - ordinal;
  }
}
