package dev.linkmill.codec.names;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.table.SectionHarness;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The plain model of a dictionary. */
record SortedNames(List<byte[]> list) {
  /** Writes a whole section, as {@link NameFormat#write} does. */
  interface Writer {
    void write(byte[] bytes, int[] offsets, int count, ByteWriter output);
  }

  static SortedNames of(Collection<byte[]> names) {
    TreeSet<byte[]> sorted = new TreeSet<>(Arrays::compareUnsigned);
    sorted.addAll(names);
    return new SortedNames(List.copyOf(sorted));
  }

  static SortedNames of(Stream<String> names) {
    return of(names.map(name -> name.getBytes(UTF_8)).toList());
  }

  int search(byte[] name) {
    return Collections.binarySearch(list, name, Arrays::compareUnsigned);
  }

  byte[] encode(Writer format) {
    ByteWriter bytes = new ByteWriter();
    int[] offsets = new int[list.size() + 1];
    for (int ordinal = 0; ordinal < list.size(); ordinal++) {
      bytes.writeBytes(list.get(ordinal), 0, list.get(ordinal).length);
      offsets[ordinal + 1] = bytes.size();
    }
    return SectionHarness.bytes(
        output -> format.write(bytes.toByteArray(), offsets, list.size(), output));
  }
}
