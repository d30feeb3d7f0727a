package dev.linkmill.connectors.url;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.store.key.Key;
import dev.linkmill.store.key.KeyKind;
import dev.linkmill.store.table.NameList;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodeLevelTest {
  @ParameterizedTest
  @CsvSource({
    "https://www.example.org:8443/a, www.example.org, example.org, example.org",
    "http://user:secret@a.b.example.co.uk/, a.b.example.co.uk, example.co.uk, example.co.uk",
    "https://co.uk/, co.uk, co.uk, co.uk",
    "https://docs.anna.github.io/, docs.anna.github.io, anna.github.io, github.io",
    "https://a.b.c.ck/, a.b.c.ck, b.c.ck, b.c.ck",
    "https://a.www.ck/, a.www.ck, www.ck, www.ck",
    "https://a.b.xn--55qx5d.cn/, a.b.xn--55qx5d.cn, b.xn--55qx5d.cn, b.xn--55qx5d.cn",
    "https://www.north-east.test/, www.north-east.test, north-east.test, north-east.test",
    "https://www.example.org./, www.example.org., example.org, example.org",
    "https://a_b..example.org/, a_b..example.org, example.org, example.org",
    "https://./, ., ., .",
    "http://localhost:8080/, localhost, localhost, localhost",
    "http://192.0.2.1/, 192.0.2.1, 192.0.2.1, 192.0.2.1",
    "http://[::1]:81/, [::1], [::1], [::1]"
  })
  void aUrlFoldsToItsHostAndItsDomain(String url, String host, String domain, String icannDomain) {
    NameList urls = new NameList(KeyKind.URL);
    byte[] key = Key.of(KeyKind.URL, url).bytes();
    urls.addKey(key, 0, key.length);

    assertThat(Stream.of(NodeLevel.HOST, NodeLevel.DOMAIN, NodeLevel.ICANN_DOMAIN))
        .map(level -> new String(level.spell(level.groups(urls)).key(0).bytes(), UTF_8))
        .containsExactly(host, domain, icannDomain);
  }
}
