package dev.linkmill.connectors.input.warc;

import static dev.linkmill.connectors.input.warc.Warcs.FETCHED;
import static dev.linkmill.connectors.input.warc.Warcs.HTML;
import static dev.linkmill.connectors.input.warc.Warcs.PAGE;
import static dev.linkmill.connectors.input.warc.Warcs.utf8;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.connectors.InputLimits;
import dev.linkmill.connectors.RecordingSink;
import dev.linkmill.connectors.input.InputOptions;
import dev.linkmill.connectors.input.TestInputOptions;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HtmlLinksTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <base href="/docs/"><a href="a.html">                  | http://site.test/docs/a.html
          <a href="a.html"></a><base href="../"><base href="/x/"> | http://site.test/forum/a.html
          <base target=_top><base href="//cdn.test/d/"><a href=a> | http://cdn.test/d/a
          <base href="http://["><a href=a>                        | http://site.test/forum/thread/a
          <a href="?p=2">                                         | http://site.test/forum/thread/7?p=2
          <a href="#top">                                         | http://site.test/forum/thread/7
          <a href="">                                             | http://site.test/forum/thread/7
          `<a href="\n  http://other.test/a\n/b \t\n">`           | http://other.test/a/b
          <a href="../../../../x">                                | http://site.test/x
          <a href="/a/%2E%2E/b">                                  | http://site.test/b
          <a href="/a/.%2e/b/.">                                  | http://site.test/b/
          <a href="/a/..b">                                       | http://site.test/a/..b
          <a href="/sale/50%+off">                                | http://site.test/sale/50%+off
          <a href="/a b/{c}?d e">                                 | http://site.test/a%20b/%7Bc%7D?d%20e
          <a href="/l?x=1&order=2&amp;y=3">                       | http://site.test/l?x=1&order=2&y=3
          <a href="/l?a&copy=1&not=2&#38;b&amp;amp;c">            | http://site.test/l?a&copy=1&not=2&b&amp;c
          <a href="HTTP://Bücher.test:80">                        | http://xn--bcher-kva.test/
          <A HREF=/upper href=/second>                            | http://site.test/upper
          <map><area href='\\\\other.test\\m'></map>              | http://other.test/m
          <noscript><a href=/plain></a></noscript>                | http://site.test/plain
          <svg><a href=/drawn /></svg>                            | http://site.test/drawn
          <meta http-equiv=Refresh content="0; URL='/next'">      | http://site.test/next
          <meta http-equiv=refresh content="1.5,/next">           | http://site.test/next
          """)
  void resolvesALinkAsABrowserDoes(String html, String target) {
    RecordingSink recorded = RecordingSink.read(Warcs.page(PAGE, html));
    assertThat(recorded.events).containsExactly(FETCHED + " " + target);
    assertThat(recorded.rejects).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<!-- <a href=/x> -->",
        "<script>write('<a href=/x>')</script>",
        "<textarea><a href=/x></textarea>",
        "<template><a href=/x></a></template>",
        "<a name=x><img src=/x><link href=/x><form action=/x>",
        "<meta http-equiv=refresh content=30>",
        "<meta http-equiv=refresh content='30; '>",
        "<base href='ftp://files.test/'><a href=x>",
        "<a href='/cut"
      })
  void findsNoLinkWhereABrowserShowsNone(String html) {
    assertThat(RecordingSink.read(Warcs.page(PAGE, html)).events).containsExactly(FETCHED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"http://[broken", "http://", "//a b/", "http://a.test:port/", "http://%/"})
  void badLinkCostsOnlyItself(String href) {
    String html =
        "<a href=/a></a><a href='" + href + "'></a><a href=mailto:x@y.test></a><a href=/b>";
    RecordingSink recorded = RecordingSink.read(Warcs.page(PAGE, html));
    assertThat(recorded.events).containsExactly(FETCHED + " http://site.test/a http://site.test/b");
    assertThat(recorded.rejects).singleElement().asString().startsWith("record 1").endsWith(href);
    assertThat(recorded.skipped).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          windows-1252 | <meta charset=windows-1252>                                          | é€ | /%C3%A9%E2%82%AC?%E9%80
          windows-1252 | <meta charset=iso-8859-1>                                            | é€ | /%C3%A9%E2%82%AC?%E9%80
          windows-1252 | <title>undeclared</title>                                            | é  | /%C3%A9?%E9
          Shift_JIS    | <meta http-equiv=Content-Type content="text/html;charset=Shift_JIS"> | 表 | /%E8%A1%A8?%95\\
          windows-31j  | <meta charset=x-sjis>                                                | ①  | /%E2%91%A0?%87@
          KOI8-R       | <?xml version="1.0" encoding="koi8-r"?>                              | я  | /%D1%8F?%D1
          UTF-8        | <meta charset=utf-16>                                                | é  | /%C3%A9?%C3%A9
          UTF-8        | <meta charset=nonsense>                                              | é  | /%C3%A9?%C3%A9
          """)
  void decodesAPageInTheEncodingThatItDeclares(
      String encoding, String head, String name, String target) {
    String html = head + "<a href=\"/" + name + "?" + name + "\">";
    assertThat(
            targets(
                Warcs.response(HTML, html.getBytes(Charset.forName(encoding))),
                InputOptions.DEFAULT))
        .containsExactly(target);
  }

  @Test
  void byteOrderMarkBeatsTheHeaderWhichBeatsMeta() {
    String html = "<meta charset=koi8-r><a href=/é>";
    for (byte[] warc :
        List.of(
            Warcs.response(HTML + "; charset=\"UTF-8\"", utf8(html)),
            Warcs.response(HTML + "; charset=latin1", ("\ufeff" + html).getBytes(UTF_16LE)))) {
      assertThat(targets(warc, InputOptions.DEFAULT)).containsExactly("/%C3%A9");
    }
  }

  @Test
  void xhtmlMayCloseAScriptInItsStartTag() {
    byte[] warc =
        Warcs.response(
            "200 OK\r\nContent-Type: application/xhtml+xml",
            utf8("<script src='s'/><a href='/a'/>"));
    assertThat(targets(warc, InputOptions.DEFAULT)).containsExactly("/a");
  }

  @Test
  void allLinksAddsEmbeddedResources() {
    String html =
        "<link href=/css><script src=/js></script><a href=/a></a><iframe src=/frame></iframe>"
            + "<img src=/img srcset='/w,1 1x,/two 2x, /three, /four'><img src=''>";
    assertThat(targets(Warcs.page(PAGE, html), TestInputOptions.ALL_LINKS))
        .containsExactly("/css", "/js", "/a", "/frame", "/img", "/w,1", "/two", "/three", "/four");
  }

  @Test
  void skipNofollowDropsMarkedLinksAndThoseOfMarkedPages() {
    InputOptions options = TestInputOptions.SKIP_NOFOLLOW;
    String html = "<a href=/a rel='ugc NoFollow'></a><a href=/b rel=nofollowing></a>";
    assertThat(targets(Warcs.page(PAGE, html), InputOptions.DEFAULT)).containsExactly("/a", "/b");
    assertThat(targets(Warcs.page(PAGE, html), options)).containsExactly("/b");
    assertThat(
            targets(
                Warcs.page(PAGE, "<meta name=robots content=noindex,nofollow>" + html), options))
        .isEmpty();
    assertThat(targets(Warcs.response(HTML + "\r\nX-Robots-Tag: none", utf8(html)), options))
        .isEmpty();
    assertThat(
            targets(
                Warcs.response(HTML + "\r\nX-Robots-Tag: max-image-preview: none", utf8(html)),
                options))
        .containsExactly("/b");
  }

  @Test
  void pageWithTooManyElementsIsRejected() {
    RecordingSink recorded =
        RecordingSink.read(Warcs.page(PAGE, "<b>".repeat(InputLimits.HTML_ELEMENTS + 1)));
    assertThat(recorded.events).isEmpty();
    assertThat(recorded.rejects).singleElement().asString().contains("limit of 1000000 elements");
  }

  @Test
  void pageWhoseLinksGrowTooLargeWhenResolvedIsRejected() {
    String html = "<base href=/" + "x".repeat(30_000) + "/>" + "<a href=a></a>".repeat(3000);
    RecordingSink recorded = RecordingSink.read(Warcs.page(PAGE, html));
    assertThat(recorded.events).isEmpty();
    assertThat(recorded.rejects).singleElement().asString().contains("limit of 64 MiB");
  }

  private static List<String> targets(byte[] warc, InputOptions options) {
    RecordingSink recorded = RecordingSink.read(warc, options);
    assertThat(recorded.events).hasSize(1);
    return recorded.links.stream()
        .map(link -> link.replace(PAGE + "\thttp://site.test", ""))
        .toList();
  }
}
