package dev.linkmill.analysis.graph;

import dev.linkmill.codec.ids.IdReader;
import dev.linkmill.store.key.Key;
import dev.linkmill.store.key.KeyKind;
import java.util.OptionalInt;

/** The nodes of a packed file: every declared id, and then the file's other ids. */
final class PackedNodes implements NodeNames, NodeMap {
  private final IdReader ids;
  private final int declared;

  /** How many of the file's ids are declared ones. */
  private final int storedDeclared;

  private final int count;

  PackedNodes(IdReader ids, long declaredNodes, String file) {
    this.ids = ids;
    declared = LoadLimits.checkNodeCount(declaredNodes, file);
    int found = ids.search(declared);
    storedDeclared = found < 0 ? -found - 1 : found;
    count = LoadLimits.checkNodeCount((long) declared + ids.count() - storedDeclared, file);
  }

  NodeMap map() {
    return count == ids.count() ? IDENTITY : this;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public String name(int node) {
    return Long.toString(node < declared ? node : ids.id(node - declared + storedDeclared));
  }

  @Override
  public OptionalInt find(String name) {
    long id = Key.of(KeyKind.ID, name).id();
    if (id < declared) {
      return OptionalInt.of((int) id);
    }
    int ordinal = ids.search(id);
    return ordinal < 0 ? OptionalInt.empty() : OptionalInt.of(node(ordinal));
  }

  @Override
  public int node(int ordinal) {
    return ordinal < storedDeclared ? (int) ids.id(ordinal) : ordinal - storedDeclared + declared;
  }

  @Override
  public int search(int node) {
    return node < declared ? ids.search(node) : node - declared + storedDeclared;
  }
}
