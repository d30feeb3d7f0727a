package dev.linkmill.connectors.input;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Several links in one string. */
public final class JoinedLinks {
  private JoinedLinks() {}

  public static Stream<String> split(String joined, String separator) {
    return Pattern.compile(separator, Pattern.LITERAL)
        .splitAsStream(joined)
        .map(String::strip)
        .filter(link -> !link.isEmpty());
  }
}
