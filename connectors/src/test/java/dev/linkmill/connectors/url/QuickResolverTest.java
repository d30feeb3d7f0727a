package dev.linkmill.connectors.url;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.connectors.InputLimits;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuickResolverTest {
  private static final List<ParsedUrl.Web> BASES =
      Stream.of("https://site.test/a/b/c?d/e", "http://u:p@[::1]:8080/", "http://site.test/a//")
          .map(url -> (ParsedUrl.Web) Urls.parse(url))
          .toList();

  private final QuickResolver resolver = new QuickResolver();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "#top",
        "?p=2",
        "x.html#y",
        "./x",
        "../../../x/..",
        "/",
        "/wiki/Help:é?q=a b",
        "//cdn.test/x",
        "https://other.test",
        "http://other.test/x/../y#z"
      })
  void takesTheCommonFormsOfLink(String link) {
    assertThat(resolvesAsTheParserDoes(link, BASES.get(0), UTF_8)).isTrue();
  }

  @Test
  void givesTheParsersResultForEveryRandomLinkThatItTakes() {
    String[] starts = {"", "", "", "/", "//", "http://", "https://b.test", "http:", "../"};
    String[] pieces = {
      "a",
      "b.test",
      "/",
      "/",
      "/",
      ".",
      "..",
      "%2e",
      "%2E",
      "%",
      "?",
      "#",
      "\\",
      ":",
      "80",
      "0x",
      "1",
      "@",
      "A",
      "é",
      "\ud83d\ude00",
      " ",
      "'",
      "^",
      "|",
      "xn--",
      "-",
      "[",
      "\t",
      "\0",
      "\u007f"
    };
    Random random = new Random(1);
    int taken = 0;
    for (int round = 0; round < 300_000; round++) {
      StringBuilder link = new StringBuilder(starts[random.nextInt(starts.length)]);
      random.ints(random.nextInt(8), 0, pieces.length).forEach(piece -> link.append(pieces[piece]));
      ParsedUrl.Web base = BASES.get(random.nextInt(BASES.size()));
      Charset encoding = random.nextBoolean() ? UTF_8 : ISO_8859_1;
      taken += resolvesAsTheParserDoes(link.toString(), base, encoding) ? 1 : 0;
    }
    assertThat(taken).isGreaterThan(100_000);
  }

  @Test
  void leavesALinkThatIsOrBecomesTooLongToTheParser() {
    ParsedUrl.Web base = BASES.get(0);
    String longest = "/" + "x".repeat(InputLimits.NAME_BYTES - "https://site.test/".length());
    assertThat(resolvesAsTheParserDoes(longest, base, UTF_8)).isTrue();
    assertThat(resolvesAsTheParserDoes(longest + "x", base, UTF_8)).isFalse();
    assertThat(resolvesAsTheParserDoes("é".repeat(6_000), base, UTF_8)).isFalse();
    assertThat(resolvesAsTheParserDoes("./".repeat(20_000), base, UTF_8)).isFalse();
  }

  /** Returns false if the resolver declines the link. */
  private boolean resolvesAsTheParserDoes(String link, ParsedUrl.Web base, Charset encoding) {
    byte[] padded = ("/" + link + "/").getBytes(UTF_8);
    if (!resolver.resolve(padded, 1, padded.length - 1, base, encoding)) {
      return false;
    }
    assertThat(new String(resolver.bytes(), 0, resolver.length(), US_ASCII))
        .as("%s on %s in %s", link, base, encoding)
        .isEqualTo(Urls.resolve(link, base, encoding).toString());
    return true;
  }
}
