package dev.linkmill.store.key;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.codec.io.ByteWriter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class UrlKeysTest {
  private static final List<String> IN_ORDER =
      List.of(
          "http://127.0.0.1:8080/",
          "http://user:p%40ss@[::1]:81/?at=@:",
          "https://north.test/",
          "http://north.test/",
          "https://north.test:8443/",
          "https://s@north.test/",
          "https://north.test/a",
          "https://north.test/a/b?c=s",
          "https://a.north.test/",
          "https://www.north.test/",
          "https://north-east.test/",
          "https://www.north-east.test/");

  @Test
  void keysSortByReversedHostAndThenPath() {
    assertThat(IN_ORDER.stream().map(url -> Key.of(KeyKind.URL, url)).toList())
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void aKeyGivesItsUrlBack() {
    for (String url :
        Stream.concat(IN_ORDER.stream(), Stream.of("https://north.test./", "http://a..test//"))
            .toList()) {
      byte[] key = Key.of(KeyKind.URL, url).bytes();
      ByteWriter text = new ByteWriter();
      UrlKeys.writeUrl(key, 0, key.length, text);
      assertThat(new String(text.toByteArray(), UTF_8)).isEqualTo(url);
    }
  }

  @Test
  void theCodersThatRememberASiteAgreeWithTheOthersAfterAnyUrl() {
    UrlKeyEncoder encoder = new UrlKeyEncoder();
    UrlKeyDecoder decoder = new UrlKeyDecoder();
    for (String before : IN_ORDER) {
      for (String after : IN_ORDER) {
        for (String url : List.of(before, after, after + "more/s")) {
          byte[] text = ("padding" + url).getBytes(UTF_8);
          byte[] key = Key.of(KeyKind.URL, url).bytes();
          assertThat(encoder.encode(text, "padding".length(), text.length).toByteArray())
              .isEqualTo(key);
          assertThat(decoder.decode(key, 0, key.length)).isEqualTo(url);
        }
      }
    }
  }
}
