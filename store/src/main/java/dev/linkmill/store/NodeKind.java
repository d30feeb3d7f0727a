package dev.linkmill.store;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.linkmill.store.key.KeyKind;
import java.util.Locale;

/** What names the nodes of a store. */
public enum NodeKind {
  /** A number from 0 to 2^63-1. */
  ID,
  /** A normalised http or https URL. */
  URL,
  /** Any string, kept as it is. */
  TEXT;

  // The packages below the public API cannot import it without a cycle, so they use KeyKind.
  static NodeKind of(KeyKind kind) {
    return valueOf(kind.name());
  }

  KeyKind keyKind() {
    return KeyKind.valueOf(name());
  }

  @JsonValue
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
