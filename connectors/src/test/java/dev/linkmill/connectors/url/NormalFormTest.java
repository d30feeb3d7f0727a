package dev.linkmill.connectors.url;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class NormalFormTest {
  private static final List<String> SITES =
      List.of(
          "http://a/",
          "http://a.test/",
          "https://u:p@a.test:81/",
          "https://127.0.0.1/",
          "http://[::1]/");
  private static final List<String> PIECES =
      List.of(
          "/", "/", ".", "..", "%2e", "%2E", "%", "2", "e", "a", "page", "?", "'", "{", "`", "^",
          "|", "#", " ", "\\", "é", ":", "@");

  @Test
  void aUrlThatPassesAfterANormalOneIsOneThatTheParserLeavesAsItIs() {
    Random random = new Random(1);
    int passed = 0;
    for (int round = 0; round < 100_000; round++) {
      String normal =
          Urls.parse(SITES.get(random.nextInt(SITES.size())) + pieces(random, 7)).toString();
      String next =
          normal.substring(0, normal.length() - random.nextInt(1 + random.nextInt(normal.length())))
              + pieces(random, 4);
      byte[] both = (normal + next).getBytes(UTF_8);

      if (NormalForm.matchesAfter(both, normal.length(), both.length, both, 0, normal.length())) {
        assertThat(Urls.parse(next)).as("after " + normal).hasToString(next);
        passed++;
      }
    }
    assertThat(passed).isGreaterThan(10_000);
  }

  private static String pieces(Random random, int limit) {
    return random
        .ints(random.nextInt(limit), 0, PIECES.size())
        .mapToObj(PIECES::get)
        .collect(Collectors.joining());
  }
}
