package dev.linkmill.analysis.graph;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkmill.LinkmillException;
import dev.linkmill.analysis.view.UrlArgument;
import dev.linkmill.connectors.url.NodeLevel;
import dev.linkmill.connectors.url.Urls;
import dev.linkmill.store.key.Key;
import dev.linkmill.store.key.KeyKind;
import dev.linkmill.store.table.NameList;
import java.util.OptionalInt;

/**
 * The names of a snapshot's nodes at some level.
 *
 * @param kind the kind of node that the store has
 */
record SnapshotNames(SortedKeys keys, KeyKind kind, NodeLevel level) implements NodeNames {
  @Override
  public int count() {
    return keys.size();
  }

  @Override
  public String name(int node) {
    Key key = keys.get(node);
    if (kind == KeyKind.ID) {
      return Long.toString(key.id());
    }
    NameList name = level.spell(listOf(level == NodeLevel.PAGE ? kind : KeyKind.TEXT, key));
    return new String(name.bytes(), 0, name.offsets()[1], UTF_8);
  }

  @Override
  public OptionalInt find(String name) {
    return keys.size() == 0 ? OptionalInt.empty() : keys.find(key(name));
  }

  private Key key(String name) {
    if (kind != KeyKind.URL) {
      return Key.of(kind, name);
    } else if (level == NodeLevel.PAGE) {
      return Key.of(kind, UrlArgument.node(name));
    }
    String url =
        Urls.normalize(name.contains("://") ? name : "https://" + name)
            .orElseThrow(() -> new LinkmillException("'" + name + "' is no " + level));
    return level.groups(listOf(kind, Key.of(kind, url))).key(0);
  }

  private static NameList listOf(KeyKind kind, Key key) {
    NameList list = new NameList(kind);
    byte[] bytes = key.bytes();
    list.addKey(bytes, 0, bytes.length);
    return list;
  }
}
