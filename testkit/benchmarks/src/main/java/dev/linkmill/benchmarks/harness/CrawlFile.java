package dev.linkmill.benchmarks.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.ZstdOutputStream;
import dev.linkmill.LinkmillException;
import dev.linkmill.demo.crawl.CrawlEvent;
import dev.linkmill.demo.crawl.CrawlGenerator;
import dev.linkmill.demo.crawl.PageNaming;
import dev.linkmill.demo.crawl.SyntheticWeb;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes one fetch of each page of a generated web as JSON lines, compressed with zstd. */
public final class CrawlFile {
  private static final int BUFFER_BYTES = 1 << 16;

  private CrawlFile() {}

  public static void write(SyntheticWeb web, PageNaming naming, Path file) throws IOException {
    try (OutputStream lines =
        new BufferedOutputStream(
            new ZstdOutputStream(Files.newOutputStream(file), 1), BUFFER_BYTES)) {
      new CrawlGenerator(web, naming, (event, source) -> writeLine(event, lines, file)).fetchAll();
    }
  }

  private static void writeLine(CrawlEvent event, OutputStream lines, Path file) {
    try {
      lines.write(event.toJson().getBytes(UTF_8));
      lines.write('\n');
    } catch (IOException failure) {
      throw LinkmillException.of("write", file, failure);
    }
  }
}
