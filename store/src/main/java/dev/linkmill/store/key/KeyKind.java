package dev.linkmill.store.key;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.linkmill.LinkmillException;
import java.util.Locale;

/** What a {@link Key} holds. The public API gives it as {@code NodeKind}. */
public enum KeyKind {
  /** A number from 0 to 2^63-1. */
  ID,
  /** A normalised http or https URL. */
  URL,
  /** Any string, kept as it is. */
  TEXT;

  public void requireIds() {
    if (this != ID) {
      throw new LinkmillException("this store has " + this + " nodes, and no ids");
    }
  }

  @JsonValue
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
