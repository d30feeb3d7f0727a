package dev.linkmill.benchmarks.crawl;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkmill.store.event.Event;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** A page's value in RocksDB: its time, and then each target as a length and UTF-8 bytes. */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer comes from ByteBuffer.allocate.
final class PageValue {
  private PageValue() {}

  static byte[] of(Event page) {
    int targets = page.nodeCount() - 1;
    ByteBuffer value = start(page.time(), targets, page.nameEnd(targets) - page.nameEnd(0));
    for (int node = 1; node <= targets; node++) {
      int length = page.nameEnd(node) - page.nameStart(node);
      value.putInt(length).put(page.names(), page.nameStart(node), length);
    }
    return value.array();
  }

  static byte[] of(StreamPage page) {
    List<byte[]> targets = page.targets().stream().map(target -> target.getBytes(UTF_8)).toList();
    int bytes = targets.stream().mapToInt(target -> target.length).sum();
    ByteBuffer value = start(page.original().time(), targets.size(), bytes);
    targets.forEach(target -> value.putInt(target.length).put(target));
    return value.array();
  }

  static List<String> targets(byte[] value) {
    ByteBuffer lengths = ByteBuffer.wrap(value);
    List<String> targets = new ArrayList<>();
    for (int at = Long.BYTES; at < value.length; ) {
      int length = lengths.getInt(at);
      targets.add(new String(value, at + Integer.BYTES, length, UTF_8));
      at += Integer.BYTES + length;
    }
    return targets;
  }

  private static ByteBuffer start(long time, int targets, int nameBytes) {
    return ByteBuffer.allocate(Long.BYTES + targets * Integer.BYTES + nameBytes).putLong(time);
  }
}
