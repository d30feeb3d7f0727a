package dev.linkmill.connectors.url;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.linkmill.connectors.InputLimits;
import dev.linkmill.testkit.PublicData;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UrlsTest {
  @Test
  @EnabledIf(PublicData.PRESENT)
  void agreesWithEveryCaseOfTheStandard() throws IOException {
    List<String> wrong = new ArrayList<>();
    int webCases = 0;
    for (JsonNode test :
        new ObjectMapper().readTree(PublicData.file("specs/urltestdata.json").toFile())) {
      if (!test.isObject()) {
        continue;
      }
      String input = test.get("input").textValue();
      ParsedUrl parsed =
          test.get("base").isNull()
              ? Urls.parse(input)
              : Urls.resolve(input, Urls.parse(test.get("base").textValue()), UTF_8);
      boolean web = test.path("protocol").asText().matches("https?:");
      webCases += web ? 1 : 0;
      String expected = web ? test.get("href").textValue().replaceFirst("#.*", "") : "no link";
      String actual = parsed instanceof ParsedUrl.Web ? parsed.toString() : "no link";
      if (!actual.equals(expected)) {
        wrong.add(input + " gave " + actual + ", not " + expected);
      }
    }
    assertThat(wrong).isEmpty();
    assertThat(webCases).isEqualTo(247);
  }

  @ParameterizedTest
  @CsvSource({
    "HTTP://Site.Test:80, http://site.test/",
    "https://site.test:443/a/./b/../c#top, https://site.test/a/c",
    "https://site.test:80/, https://site.test:80/",
    "http://straße.test/é?é, http://xn--strae-oqa.test/%C3%A9?%C3%A9",
    "http://0x7f.1/, http://127.0.0.1/",
    "http://[0:0:0:0:0:FFFF:1.2.3.4]/, http://[::ffff:102:304]/",
    "http:\\\\site.test\\a b, http://site.test/a%20b",
    "http://us er:@site.test/, http://us%20er@site.test/"
  })
  void normalisesAsABrowserDoes(String input, String expected) {
    assertThat(Urls.normalize(input)).contains(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "https://www.site.test/A/",
        "http://site.test/a?b=2&a=1",
        "http://site.test/a?",
        "http://site.test//a",
        "http://site.test./%7e%7E~"
      })
  void mergesNothingThatMayNameAnotherPage(String url) {
    assertThat(Urls.normalize(url)).contains(url);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "site.test/a",
        "mailto:a@site.test",
        "http://",
        "http://a b/",
        "http://a:65536/",
        "http://1.2.3.4.5/",
        "http://[::1"
      })
  void givesNothingForWhatIsNoWebUrl(String text) {
    assertThat(Urls.normalize(text)).isEmpty();
  }

  @Test
  void encodesOnlyTheQueryInThePagesEncoding() {
    ParsedUrl url =
        Urls.resolve("é?é=日", Urls.parse("http://site.test/"), Charset.forName("windows-1252"));
    assertThat(url).hasToString("http://site.test/%C3%A9?%E9=%26%2326085%3B");
  }

  @Test
  void refusesAUrlThatIsOrBecomesTooLong() {
    String longest = "http://a.test/" + "x".repeat(InputLimits.NAME_BYTES - 14);
    assertThat(Urls.normalize(longest)).contains(longest);
    assertThat(Urls.parse(longest + "x")).isInstanceOf(ParsedUrl.Invalid.class);
    assertThat(Urls.parse(longest.replace('x', 'é'))).isInstanceOf(ParsedUrl.Invalid.class);
    assertThat(Urls.parse("http://" + "é".repeat(5000) + "/"))
        .isInstanceOf(ParsedUrl.Invalid.class);
    assertThat(Urls.parse("data:," + longest + longest)).isInstanceOf(ParsedUrl.OtherScheme.class);
  }

  @Test
  void fastPathAcceptsOnlyWhatTheParserLeavesAloneAndNormalisingTwiceChangesNothing() {
    String[] pieces = {
      "a", "b.test", "/", "/", "/", ".", "..", "%2e", "%2E", "%", "?", "#", "\\", ":", "80", "0x",
      "1", "@", "A", "é", " ", "'", "^", "|", "xn--", "-", "[", "\t", "`"
    };
    Random random = new Random(1);
    int accepted = 0;
    for (int round = 0; round < 200_000; round++) {
      StringBuilder text = new StringBuilder(random.nextBoolean() ? "http://" : "https://");
      text.append(random.nextBoolean() ? "site.test/" : "");
      random.ints(random.nextInt(7), 0, pieces.length).forEach(piece -> text.append(pieces[piece]));
      byte[] bytes = text.toString().getBytes(UTF_8);
      Optional<String> normal = Urls.normalize(text.toString());
      if (Urls.isNormal(bytes, 0, bytes.length)) {
        accepted++;
        assertThat(normal).contains(text.toString());
      }
      assertThat(normal.flatMap(Urls::normalize)).isEqualTo(normal);
    }
    assertThat(accepted).isGreaterThan(10_000);
  }
}
