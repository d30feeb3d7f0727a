package dev.linkmill.pipeline.export;

import dev.linkmill.LinkmillException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The records that a task has been sent, kept in a file until all are there. Flink's own sorter
 * would refuse them, since one may be larger than its buffers.
 */
final class SpilledRecords implements AutoCloseable {
  /** A record on disk. */
  final class Stored {
    final int origin;
    private final long offset;
    private final int length;

    private Stored(ExportRecord record) {
      origin = record.origin();
      offset = size;
      length = record.content().length;
    }

    byte[] content() {
      byte[] content = new byte[length];
      try {
        file.seek(offset);
        file.readFully(content);
        return content;
      } catch (IOException failure) {
        throw LinkmillException.of("read", path, failure);
      }
    }
  }

  private final Path path;
  private final RandomAccessFile file;
  private final Map<ExportRecord.Kind, SortedMap<Integer, List<Stored>>> index =
      new EnumMap<>(ExportRecord.Kind.class);
  private long size;

  SpilledRecords(Path path) throws IOException {
    this.path = path;
    file = new RandomAccessFile(path.toFile(), "rw");
  }

  void add(ExportRecord record) {
    parts(record.kind())
        .computeIfAbsent(record.part(), part -> new ArrayList<>())
        .add(new Stored(record));
    try {
      file.write(record.content());
    } catch (IOException failure) {
      throw LinkmillException.of("write", path, failure);
    }
    size += record.content().length;
  }

  /** Returns the records of one kind by their part. Those of one sender are in the order sent. */
  SortedMap<Integer, List<Stored>> parts(ExportRecord.Kind kind) {
    return index.computeIfAbsent(kind, any -> new TreeMap<>());
  }

  /** Returns the records of one part, ordered by their origin. */
  List<Stored> get(ExportRecord.Kind kind, int part) {
    return parts(kind).getOrDefault(part, List.of()).stream()
        .sorted(Comparator.comparingInt(record -> record.origin))
        .toList();
  }

  /**
   * Returns the contents of the records of one part. Each is read from disk whenever it is asked
   * for.
   */
  List<byte[]> contents(ExportRecord.Kind kind, int part) {
    List<Stored> records = get(kind, part);
    return new AbstractList<>() {
      @Override
      public byte[] get(int index) {
        return records.get(index).content();
      }

      @Override
      public int size() {
        return records.size();
      }
    };
  }

  Stream<Stored> all(ExportRecord.Kind kind) {
    return parts(kind).values().stream().flatMap(List::stream);
  }

  @Override
  public void close() throws IOException {
    file.close();
    Files.deleteIfExists(path);
  }
}
