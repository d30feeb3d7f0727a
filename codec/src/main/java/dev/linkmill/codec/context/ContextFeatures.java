package dev.linkmill.codec.context;

import java.util.List;

/**
 * The inputs from which a {@link ContextTree} picks the context of a symbol. The fields of the key
 * are a few bits each and cheap to work out; the top of a tree asks only about them, and is run as
 * one table look-up. Properties are any ints. Inputs are numbered with the fields first.
 *
 * @param fieldBits the width of each field of the key, from its lowest bits up
 */
public record ContextFeatures(List<Integer> fieldBits, int propertyCount) {
  public ContextFeatures {
    fieldBits = List.copyOf(fieldBits);
  }

  public static ContextFeatures of(int propertyCount, Integer... fieldBits) {
    return new ContextFeatures(List.of(fieldBits), propertyCount);
  }

  int fieldCount() {
    return fieldBits.size();
  }

  int count() {
    return fieldCount() + propertyCount;
  }

  /** Where each field starts in the key, and then where the last one ends. */
  int[] shifts() {
    int[] shifts = new int[fieldCount() + 1];
    for (int field = 0; field < fieldCount(); field++) {
      shifts[field + 1] = shifts[field] + fieldBits.get(field);
    }
    return shifts;
  }

  static int field(int key, int[] shifts, int field) {
    return (key & ((1 << shifts[field + 1]) - 1)) >>> shifts[field];
  }
}
