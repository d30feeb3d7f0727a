package dev.linkmill.benchmarks.crawl;

import dev.linkmill.demo.crawl.CrawlEvent;
import dev.linkmill.demo.crawl.CrawlGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** Small input files for the crawl benchmark. */
final class SampleCrawls {
  private SampleCrawls() {}

  /** Writes many pages of a few sites, with far more than five links for each URL. */
  static Path deep(Path folder) throws IOException {
    List<String> lines = new ArrayList<>();
    CrawlGenerator.generate(1, 2, 200, event -> lines.add(event.toJson()));
    return Files.write(folder.resolve("deep.jsonl"), lines);
  }

  /** Writes one page of each of many sites, with ten links that no other page has. */
  static Path broad(Path folder) throws IOException {
    List<String> lines = new ArrayList<>();
    for (int site = 0; site < 30; site++) {
      String home = "https://www.shop" + site + ".test/";
      List<String> links = IntStream.range(0, 10).mapToObj(item -> home + "?item=" + item).toList();
      lines.add(CrawlEvent.page(home, links, OptionalLong.empty()).toJson());
    }
    return Files.write(folder.resolve("broad.jsonl"), lines);
  }
}
