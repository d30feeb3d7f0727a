package dev.linkmill.cli.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.linkmill.cli.TestCommandLine;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

/** A real crawler on a real web server. */
@EnabledIf("hasWget")
@Timeout(180)
class WgetCrawlTest {
  @TempDir Path folder;

  /** By path: a page's HTML, or "> " and where it redirects to. */
  private final Map<String, String> site = new ConcurrentHashMap<>();

  private HttpServer server;
  private String origin;

  static boolean hasWget() {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .anyMatch(bin -> Files.isExecutable(Path.of(bin, "wget")));
  }

  @BeforeEach
  void serve() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.start();
    origin = "http://127.0.0.1:" + server.getAddress().getPort();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void aCrawlGivesTheSitesLinksAndARecrawlWinsInEitherOrder() throws Exception {
    site.put(
        "/",
        "<a href=docs/>Docs</a> <a href='old.html#top'>Old</a> <a href=moved>Moved</a> <img"
            + " src=logo.png> <a href=mailto:a@site.test>Mail</a>");
    site.put("/docs/", "<a href='../'>Home</a> <a href='guide.html?a=1&amp;b=2'>Guide</a>");
    site.put("/docs/guide.html", "<base href=/><a href=old.html>Old</a>");
    site.put("/old.html", "<a href=/docs/>Docs</a>");
    site.put("/moved", "> /docs/");
    Path first = crawl("first");
    // A WARC's times are whole seconds.
    Thread.sleep(1100);
    site.put("/", "<a href=docs/>Docs</a> <a href=new.html>New</a> <a href=moved>Moved</a>");
    site.put("/new.html", "<a href=/>Home</a>");
    site.put("/moved", "> /new.html");
    site.remove("/old.html");
    Path second = crawl("second");

    TestCommandLine.ok("ingest", "--store", folder.resolve("forward"), first);
    assertThat(links("forward"))
        .containsExactly(
            "/ /docs/",
            "/ /moved",
            "/ /old.html",
            "/docs/ /",
            "/docs/ /docs/guide.html?a=1&b=2",
            "/docs/guide.html?a=1&b=2 /old.html",
            "/moved /docs/",
            "/old.html /docs/");
    TestCommandLine.ok("ingest", "--store", folder.resolve("forward"), second);
    TestCommandLine.ok("ingest", "--store", folder.resolve("backward"), second, first);

    assertThat(links("forward"))
        .containsExactly(
            "/ /docs/",
            "/ /moved",
            "/ /new.html",
            "/docs/ /",
            "/docs/ /docs/guide.html?a=1&b=2",
            "/docs/guide.html?a=1&b=2 /old.html",
            "/moved /new.html",
            "/new.html /")
        .isEqualTo(links("backward"));
  }

  private List<String> links(String store) {
    return TestCommandLine.export(folder.resolve(store))
        .replace(origin, "")
        .replace('\t', ' ')
        .lines()
        .toList();
  }

  private Path crawl(String name) throws Exception {
    Path work = Files.createDirectory(folder.resolve(name));
    Process wget =
        new ProcessBuilder(
                "wget",
                "--no-config",
                "--no-proxy",
                "--quiet",
                "--recursive",
                "--warc-file=crawl",
                origin + "/")
            .directory(work.toFile())
            .start();
    // 8 says that some page answered with an error.
    assertThat(wget.waitFor()).isIn(0, 8);
    return work.resolve("crawl.warc.gz");
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String page = site.get(exchange.getRequestURI().getPath());
      if (page == null) {
        exchange.sendResponseHeaders(404, -1);
      } else if (page.startsWith("> ")) {
        exchange.getResponseHeaders().set("Location", page.substring(2));
        exchange.sendResponseHeaders(301, -1);
      } else {
        exchange.getResponseHeaders().set("Content-Type", "text/html");
        exchange.sendResponseHeaders(200, 0);
        exchange.getResponseBody().write(page.getBytes(UTF_8));
      }
    }
  }
}
