package dev.linkmill.store.table;

import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.store.event.Event;
import dev.linkmill.store.key.Key;
import dev.linkmill.store.key.KeyKind;
import dev.linkmill.store.key.UrlKeys;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The nodes of a {@code url} or {@code text} store, as keys laid end to end. */
public final class NameList implements NodeList {
  private final KeyKind kind;
  private final ByteWriter bytes = new ByteWriter();
  private final IntArrayList offsets = IntArrayList.of(0);

  public NameList(KeyKind kind) {
    this.kind = kind;
  }

  public void addKey(byte[] key, int offset, int length) {
    bytes.writeBytes(key, offset, length);
    offsets.add(bytes.size());
  }

  /** The backing array, in which key {@code i} runs from offset {@code i} to the next. */
  public byte[] bytes() {
    return bytes.array();
  }

  public int[] offsets() {
    return offsets.elements();
  }

  int start(int index) {
    return offsets()[index];
  }

  int end(int index) {
    return offsets()[index + 1];
  }

  void add(NameList other, int index) {
    addKey(other.bytes(), other.start(index), other.end(index) - other.start(index));
  }

  /** The length of the common prefix of two keys, which is known to be at least {@code known}. */
  int sharedBytes(int index, NameList other, int otherIndex, int known) {
    int differing =
        Arrays.mismatch(
            bytes(),
            start(index) + known,
            end(index),
            other.bytes(),
            other.start(otherIndex) + known,
            other.end(otherIndex));
    return differing < 0 ? end(index) - start(index) : known + differing;
  }

  /** Unsigned, and -1 past the end of the key. */
  int byteAt(int index, int place) {
    return start(index) + place < end(index)
        ? Byte.toUnsignedInt(bytes()[start(index) + place])
        : -1;
  }

  boolean isSame(int index, int other) {
    return Arrays.equals(bytes(), start(index), end(index), bytes(), start(other), end(other));
  }

  @Override
  public KeyKind kind() {
    return kind;
  }

  @Override
  public int size() {
    return offsets.size() - 1;
  }

  @Override
  public long weight() {
    return bytes.size() + (long) size() * Integer.BYTES;
  }

  @Override
  public Key key(int index) {
    return Key.copyOf(bytes(), start(index), end(index));
  }

  @Override
  public void writeText(int index, ByteWriter output) {
    if (kind == KeyKind.URL) {
      UrlKeys.writeUrl(bytes(), start(index), end(index), output);
    } else {
      output.writeBytes(bytes(), start(index), end(index) - start(index));
    }
  }

  @Override
  public void addAll(Event event) {
    if (kind == KeyKind.URL) {
      addUrls(event);
      return;
    }
    for (int node = 0; node < event.nodeCount(); node++) {
      addKey(event.names(), event.nameStart(node), event.nameEnd(node) - event.nameStart(node));
    }
  }

  /** Most targets are on their source's site, and take all but the path from its key. */
  private void addUrls(Event event) {
    byte[] urls = event.names();
    int key = bytes.size();
    int path = UrlKeys.writeKey(urls, 0, event.nameEnd(0), bytes);
    offsets.add(bytes.size());
    int labels = UrlKeys.hostEnd(bytes(), key, bytes.size()) + 1 - key;
    int origin = key + labels + event.nameEnd(0) - path;
    int originLength = bytes.size() - origin;
    for (int node = 1; node < event.nodeCount(); node++) {
      int start = event.nameStart(node);
      int end = event.nameEnd(node);
      if (end - start >= path && Arrays.equals(urls, 0, path, urls, start, start + path)) {
        bytes.writeBytes(bytes(), key, labels);
        bytes.writeBytes(urls, start + path, end - start - path);
        bytes.writeBytes(bytes(), origin, originLength);
      } else {
        UrlKeys.writeKey(urls, start, end, bytes);
      }
      offsets.add(bytes.size());
    }
  }

  @Override
  public void clear() {
    bytes.clear();
    offsets.size(1);
  }

  @Override
  public NodeList select(int[] indexes) {
    NameList selected = new NameList(kind);
    for (int index : indexes) {
      selected.add(this, index);
    }
    return selected;
  }

  @Override
  public Ranking rank() {
    return NameRanking.sort(this);
  }

  @Override
  public Ranking rankWith(List<NodeList> dictionaries) {
    return NameMerge.merge(
        Stream.concat(Stream.of(this), dictionaries.stream()).toArray(NameList[]::new));
  }

  /** Front coding: each key gives how much it shares with the one before, and the rest. */
  @Override
  public void write(ByteWriter output) {
    output.writeVarLong(size());
    for (int index = 0; index < size(); index++) {
      int start = start(index);
      int shared = index == 0 ? 0 : sharedBytes(index - 1, this, index, 0);
      int rest = end(index) - start - shared;
      output.writeVarLong(shared);
      output.writeVarLong(rest);
      output.writeBytes(bytes(), start + shared, rest);
    }
  }

  @Override
  public void read(ByteReader input) {
    byte[] key = new byte[256];
    int length = 0;
    for (int left = input.readVarInt(input.remaining()); left > 0; left--) {
      int shared = input.readVarInt(length);
      length = shared + input.readVarInt(input.remaining());
      key = ByteArrays.grow(key, length);
      input.readBytes(key, shared, length - shared);
      addKey(key, 0, length);
    }
  }
}
