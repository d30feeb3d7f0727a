package dev.linkmill.store.graph;

import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.store.key.Key;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A place in the order of links. A node has the place of its link to itself. */
public record LinkPosition(Key source, Key target) implements Comparable<LinkPosition> {
  private static final Comparator<LinkPosition> ORDER =
      Comparator.comparing(LinkPosition::source).thenComparing(LinkPosition::target);

  public static byte[] write(List<LinkPosition> positions) {
    ByteWriter output = new ByteWriter();
    for (LinkPosition position : positions) {
      output.writeSized(position.source.bytes());
      output.writeSized(position.target.bytes());
    }
    return output.toByteArray();
  }

  public static List<LinkPosition> read(byte[] bytes) {
    List<LinkPosition> positions = new ArrayList<>();
    for (ByteReader input = DeltaColumns.reader(bytes); input.remaining() > 0; ) {
      positions.add(new LinkPosition(readKey(input), readKey(input)));
    }
    return positions;
  }

  @Override
  public int compareTo(LinkPosition other) {
    return ORDER.compare(this, other);
  }

  private static Key readKey(ByteReader input) {
    byte[] key = input.readSized();
    return Key.copyOf(key, 0, key.length);
  }
}
