package dev.linkmill.cli.settings;

import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Guesses which name a mistyped one stands for. */
public final class SpellingSuggestions {
  private SpellingSuggestions() {}

  /**
   * Returns the nearest name. A name within a longer one, as kafka is in kafka-servers, counts as
   * nearer than its edit distance says.
   */
  public static String nearest(String wrong, Stream<String> names) {
    String typed = letters(wrong);
    return names
        .min(
            Comparator.comparingDouble(
                name -> {
                  String right = letters(name);
                  int edits = LevenshteinDistance.getDefaultInstance().apply(typed, right);
                  return typed.contains(right) || right.contains(typed) ? edits / 4.0 : edits;
                }))
        .orElseThrow();
  }

  private static String letters(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
  }
}
