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

    private Stored(ExportRecord parcel) {
      origin = parcel.origin();
      offset = size;
      length = parcel.content().length;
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
  private final Map<ExportRecord.Topic, SortedMap<Integer, List<Stored>>> index =
      new EnumMap<>(ExportRecord.Topic.class);
  private long size;

  SpilledRecords(Path path) throws IOException {
    this.path = path;
    file = new RandomAccessFile(path.toFile(), "rw");
  }

  void add(ExportRecord parcel) {
    parts(parcel.topic())
        .computeIfAbsent(parcel.part(), part -> new ArrayList<>())
        .add(new Stored(parcel));
    try {
      file.write(parcel.content());
    } catch (IOException failure) {
      throw LinkmillException.of("write", path, failure);
    }
    size += parcel.content().length;
  }

  /** Returns the records of one kind by their part. Those of one sender are in the order sent. */
  SortedMap<Integer, List<Stored>> parts(ExportRecord.Topic topic) {
    return index.computeIfAbsent(topic, any -> new TreeMap<>());
  }

  /** Returns the records of one part, ordered by their origin. */
  List<Stored> get(ExportRecord.Topic topic, int part) {
    return parts(topic).getOrDefault(part, List.of()).stream()
        .sorted(Comparator.comparingInt(parcel -> parcel.origin))
        .toList();
  }

  /**
   * Returns the contents of the records of one part. Each is read from disk whenever it is asked
   * for.
   */
  List<byte[]> contents(ExportRecord.Topic topic, int part) {
    List<Stored> parcels = get(topic, part);
    return new AbstractList<>() {
      @Override
      public byte[] get(int index) {
        return parcels.get(index).content();
      }

      @Override
      public int size() {
        return parcels.size();
      }
    };
  }

  Stream<Stored> all(ExportRecord.Topic topic) {
    return parts(topic).values().stream().flatMap(List::stream);
  }

  @Override
  public void close() throws IOException {
    file.close();
    Files.deleteIfExists(path);
  }
}
