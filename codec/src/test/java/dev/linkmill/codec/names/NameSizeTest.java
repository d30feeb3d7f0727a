package dev.linkmill.codec.names;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.Named.named;

import com.github.luben.zstd.Zstd;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.testkit.PublicData;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The peer is front coding, then zstd at level 19 in blocks of 64 KiB, with no index at all. */
class NameSizeTest {
  private static final int PEER_BLOCK_BYTES = 1 << 16;
  private static final int PEER_LEVEL = 19;
  private static final Pattern URL = Pattern.compile("https?://([\\w.-]+)/([!#-&(-;=?-~]*)");
  private static final Pattern HREF = Pattern.compile("href=\"([^\"]*)\"");

  static Stream<Named<Stream<String>>> generated() {
    return Stream.of(
        named("a handful", GeneratedNames.articles(5, 50)),
        named("one small site", GeneratedNames.numbered(1, 40)),
        named("one large site", GeneratedNames.numbered(1, 60_000)),
        named("many sites", GeneratedNames.numbered(200, 150)),
        named("short hashes", GeneratedNames.hashes(5000, 16)),
        named("long hashes", GeneratedNames.hashes(500, 128)),
        named("signatures", GeneratedNames.signed(600, 200)),
        named("few words", GeneratedNames.articles(6000, 50)),
        named("many words", GeneratedNames.articles(6000, 3000)),
        named("mirrors", GeneratedNames.mirrors(30, 400)));
  }

  @ParameterizedTest
  @MethodSource("generated")
  void archiveIsNoLargerThanThePeerOnGeneratedNames(Stream<String> generated) {
    SortedNames names = SortedNames.of(generated);
    assertThat(names.encode(TestedNameFormat.PRIMED).length).isLessThanOrEqualTo(peerBytes(names));
  }

  @ParameterizedTest
  @EnabledIf(PublicData.PRESENT)
  @ValueSource(
      strings = {
        "heritrix-archive-org-2008.warc.gz",
        "iana.warc.gz",
        "whirlwind.warc.gz",
        "heritrix3-crawl.log",
        "ukwa-kafka-crawl-log.jsonl",
        "screamingfrog-bom-all_inlinks.csv"
      })
  void beatsThePeerOnCrawls(String file) throws IOException {
    try (InputStream stored = Files.newInputStream(PublicData.file("crawls/" + file));
        InputStream input = file.endsWith(".gz") ? new GZIPInputStream(stored) : stored) {
      String text = new String(input.readAllBytes(), ISO_8859_1);
      assertBeatsThePeer(file, URL.matcher(text).results().map(NameSizeTest::key));
    }
  }

  @Test
  void beatsThePeerOnTheLinksOfPythonsManual() throws IOException {
    Path site = Path.of("/usr/share/doc/python3.11/html");
    assumeTrue(Files.isDirectory(site), "needs Debian's python3.11-doc");
    List<String> links = new ArrayList<>();
    try (Stream<Path> files = Files.walk(site)) {
      for (Path page : files.filter(file -> file.toString().endsWith(".html")).toList()) {
        HREF.matcher(Files.readString(page, ISO_8859_1))
            .results()
            .forEach(link -> links.add(link.group(1).replaceFirst("#.*", "")));
      }
    }
    assertBeatsThePeer("python3.11-doc", links.stream());
  }

  @Test
  void beatsThePeerOnThePathsOfTheJavaRuntime() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of(URI.create("jrt:/java.base")).getParent())) {
      assertBeatsThePeer("Java runtime", files.map(Path::toString));
    }
  }

  /** The archive by a tenth. Even the compact format, with its small blocks, stays near. */
  private static void assertBeatsThePeer(String title, Stream<String> real) {
    SortedNames names = SortedNames.of(real);
    int count = names.list().size();
    double plain = names.list().stream().mapToInt(name -> name.length).average().orElseThrow();
    double peer = (double) peerBytes(names) / count;
    double compact = (double) names.encode(TestedNameFormat.COMPACT).length / count;
    double primed = (double) names.encode(TestedNameFormat.PRIMED).length / count;
    System.out.printf(
        "%s: %d names; bytes each: plain %.1f, peer %.2f, compact %.2f, phrases %.2f, primed"
            + " %.2f%n",
        title,
        count,
        plain,
        peer,
        compact,
        (double) names.encode(TestedNameFormat.PHRASES).length / count,
        primed);
    assertThat(count).isGreaterThan(50);
    assertThat(primed / peer).isLessThan(0.9);
    assertThat(compact / peer).isLessThan(1.15);
  }

  /** As a store sorts it: by reversed host, then by path. */
  private static String key(MatchResult url) {
    List<String> labels = Arrays.asList(url.group(1).split("\\.", -1));
    Collections.reverse(labels);
    return String.join("\2", labels) + "\1" + url.group(2);
  }

  private static int peerBytes(SortedNames names) {
    List<byte[]> list = names.list();
    ByteWriter block = new ByteWriter();
    int total = 0;
    for (int ordinal = 0; ordinal < list.size(); ordinal++) {
      byte[] name = list.get(ordinal);
      int shared = block.size() == 0 ? 0 : Arrays.mismatch(list.get(ordinal - 1), name);
      block.writeVarLong(shared);
      block.writeSized(Arrays.copyOfRange(name, shared, name.length));
      if (block.size() >= PEER_BLOCK_BYTES || ordinal == list.size() - 1) {
        total += Zstd.compress(block.toByteArray(), PEER_LEVEL).length;
        block.clear();
      }
    }
    return total;
  }
}
