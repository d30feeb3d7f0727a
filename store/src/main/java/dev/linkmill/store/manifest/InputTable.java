package dev.linkmill.store.manifest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.linkmill.codec.ids.IdReader;
import dev.linkmill.codec.ids.IdWriter;
import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.io.FileType;
import dev.linkmill.codec.io.Section;
import dev.linkmill.codec.io.SectionFile;
import dev.linkmill.codec.io.SectionFileWriter;
import dev.linkmill.store.storage.DataFiles;
import dev.linkmill.store.storage.Storage;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;

/**
 * A file of finished inputs, in which one is found without reading the others. Inputs with the same
 * hash form a bucket. docs/formats/store.md has the layout. Thread-safe.
 */
public final class InputTable {
  private static final FileType TYPE = new FileType("table of inputs", "LMIN", 1);
  private static final int HASHES = 0;
  private static final int OFFSETS = 1;
  private static final int BUCKETS = 2;

  private final IdReader hashes;
  private final IdReader offsets;
  private final Section buckets;

  public InputTable(Storage storage, String name) {
    SectionFile file = new SectionFile(TYPE, storage.open(name));
    hashes = new IdReader(file.section(HASHES));
    offsets = new IdReader(file.section(OFFSETS));
    buckets = file.section(BUCKETS);
    if (offsets.count() != hashes.count() + 1) {
      throw buckets.corrupt(0, "its hashes and its offsets differ in number");
    }
  }

  static FinishedInputs write(Storage storage, Map<String, InputPosition> inputs) {
    SortedMap<Long, List<String>> byHash =
        inputs.keySet().stream()
            .collect(Collectors.groupingBy(InputTable::hash, TreeMap::new, Collectors.toList()));
    long[] hashes = byHash.keySet().stream().mapToLong(Long::longValue).toArray();
    LongArrayList offsets = LongArrayList.of(0);
    ByteWriter buckets = new ByteWriter();
    for (List<String> bucket : byHash.values()) {
      for (String input : bucket) {
        InputPosition position = requireNonNull(inputs.get(input));
        buckets.writeSized(input.getBytes(UTF_8));
        buckets.writeSized(position.name().getBytes(UTF_8));
        buckets.writeVarLong(position.next());
      }
      offsets.add(buckets.size());
    }
    String name =
        DataFiles.INPUTS.create(
            storage,
            output -> {
              SectionFileWriter file = new SectionFileWriter(TYPE, output);
              file.section(HASHES, section -> IdWriter.write(hashes, hashes.length, section));
              file.section(
                  OFFSETS, section -> IdWriter.write(offsets.elements(), offsets.size(), section));
              file.section(
                  BUCKETS, section -> section.writeBytes(buckets.array(), 0, buckets.size()));
              file.finish();
            });
    return new FinishedInputs(name, inputs.size());
  }

  static long hash(String input) {
    CRC32C checksum = new CRC32C();
    checksum.update(input.getBytes(UTF_8));
    return checksum.getValue();
  }

  Optional<InputPosition> find(String input, long hash) {
    int bucket = hashes.search(hash);
    return bucket < 0 ? Optional.empty() : Optional.ofNullable(read(bucket).get(input));
  }

  /** Reads, and so checks, the whole file. */
  public Map<String, InputPosition> readAll() {
    Map<String, InputPosition> inputs = new HashMap<>();
    for (int bucket = 0; bucket < hashes.count(); bucket++) {
      for (Map.Entry<String, InputPosition> input : read(bucket).entrySet()) {
        if (hash(input.getKey()) != hashes.id(bucket)) {
          throw buckets.corrupt(offsets.id(bucket), "an input lies under another's hash");
        }
        inputs.put(input.getKey(), input.getValue());
      }
    }
    return inputs;
  }

  private Map<String, InputPosition> read(int bucket) {
    long start = offsets.id(bucket);
    ByteReader bytes = buckets.reader(start, offsets.id(bucket + 1) - start);
    Map<String, InputPosition> inputs = new HashMap<>();
    while (bytes.remaining() > 0) {
      String input = new String(bytes.readSized(), UTF_8);
      String name = new String(bytes.readSized(), UTF_8);
      inputs.put(input, new InputPosition(name, bytes.readVarLong(), InputPosition.State.COMPLETE));
    }
    return inputs;
  }
}
