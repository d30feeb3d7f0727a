package dev.linkmill.store.manifest;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonValue;
import java.io.Serializable;
import java.util.Locale;

/**
 * How far a Kafka partition or a file has been applied.
 *
 * @param name the input's name in messages
 * @param next the offset or the number of the first record not applied
 */
public record InputPosition(String name, long next, State state) implements Serializable {
  @JsonIgnore
  public boolean isComplete() {
    return state == State.COMPLETE;
  }

  /** Whether the input may have more records. */
  public enum State {
    OPEN,
    COMPLETE,
    /** A file that ends inside a record. What it holds has been applied. */
    CUT_SHORT;

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }
}
