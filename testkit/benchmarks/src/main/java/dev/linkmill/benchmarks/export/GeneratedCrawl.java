package dev.linkmill.benchmarks.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.ZstdOutputStream;
import dev.linkmill.LinkmillException;
import dev.linkmill.demo.crawl.CrawlGenerator;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a seeded crawl as JSON lines. */
final class GeneratedCrawl {
  private static final long SEED = 1;
  private static final int PAGES_PER_HOST = 500;

  /**
   * A little under what the generator leaves live, so that the store has at least what was asked.
   */
  private static final int LINKS_PER_PAGE = 22;

  private GeneratedCrawl() {}

  static void write(long links, Path file) throws IOException {
    int pages = Math.toIntExact(links / LINKS_PER_PAGE + 1);
    try (Writer lines =
        new BufferedWriter(
            new OutputStreamWriter(new ZstdOutputStream(Files.newOutputStream(file), 1), UTF_8),
            1 << 16)) {
      CrawlGenerator.generate(
          SEED,
          pages / PAGES_PER_HOST + 1,
          pages,
          event -> {
            try {
              lines.write(event.toJson());
              lines.write('\n');
            } catch (IOException failure) {
              throw LinkmillException.of("write", file, failure);
            }
          });
    }
  }
}
