package dev.linkmill.store.segment;

import dev.linkmill.codec.ids.IdReader;
import dev.linkmill.codec.io.SectionFile;
import dev.linkmill.codec.names.NameCursor;
import dev.linkmill.codec.names.NameReader;
import dev.linkmill.store.key.Key;
import dev.linkmill.store.key.KeyKind;
import dev.linkmill.store.table.IdList;
import dev.linkmill.store.table.NameList;
import dev.linkmill.store.table.NodeList;
import java.util.Arrays;

/** A segment's dictionary, still encoded. */
sealed interface StoredDictionary {
  static StoredDictionary open(KeyKind kind, SectionFile file) {
    return kind == KeyKind.ID
        ? new Ids(new IdReader(file.section(SegmentLayout.IDS)))
        : new Names(kind, new NameReader(file.section(SegmentLayout.NAMES)));
  }

  int size();

  /** As {@link Arrays#binarySearch}. */
  int search(Key key);

  /** Decodes the nodes of some ascending ordinals. */
  NodeList select(int[] ordinals);

  record Ids(IdReader reader) implements StoredDictionary {
    @Override
    public int size() {
      return reader.count();
    }

    @Override
    public int search(Key key) {
      return reader.search(key.id());
    }

    @Override
    public NodeList select(int[] ordinals) {
      long[] ids = new long[ordinals.length];
      Arrays.setAll(ids, index -> reader.id(ordinals[index]));
      return new IdList(ids);
    }
  }

  record Names(KeyKind kind, NameReader reader) implements StoredDictionary {
    @Override
    public int size() {
      return reader.count();
    }

    @Override
    public int search(Key key) {
      return reader.cursor().search(key.bytes());
    }

    @Override
    public NodeList select(int[] ordinals) {
      NameCursor cursor = reader.cursor();
      NameList names = new NameList(kind);
      for (int ordinal : ordinals) {
        int length = cursor.read(ordinal);
        names.addKey(cursor.bytes(), cursor.offset(), length);
      }
      return names;
    }
  }
}
