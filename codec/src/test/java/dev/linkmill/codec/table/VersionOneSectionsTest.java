package dev.linkmill.codec.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.codec.ids.IdReader;
import dev.linkmill.codec.io.ByteSource;
import dev.linkmill.codec.io.FileType;
import dev.linkmill.codec.io.Section;
import dev.linkmill.codec.io.SectionFile;
import dev.linkmill.codec.names.NameReader;
import dev.linkmill.codec.names.cursor.NameCursor;
import dev.linkmill.codec.pages.PageCursor;
import dev.linkmill.codec.pages.PageReader;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Reads sections that the first release wrote. A round trip would miss a change that the writer and
 * the reader make together, such as one to the model of archived names.
 */
class VersionOneSectionsTest {
  static final FileType TYPE = new FileType("fixture", "FIXT", 1);
  static final int COUNT = 600;
  static final int COMPACT_NAMES = 0;
  static final int SMALLEST_NAMES = 1;
  static final int NEARLY_DENSE_IDS = 2;
  static final int SPARSE_IDS = 3;
  static final int PAGES = 4;

  static String name(int ordinal) {
    String word = Integer.toString(ordinal % 37 * 1_234_577, Character.MAX_RADIX);
    return "org.site" + ordinal / 100 + "/" + (1000 + 7 * ordinal) + "/Café" + word + ".html";
  }

  static long id(int tag, int ordinal) {
    return tag == SPARSE_IDS ? 1_000_003L * ordinal * ordinal : 5 + ordinal + ordinal / 70 * 9;
  }

  static int state(int ordinal) {
    return ordinal / 3 % 16;
  }

  static long time(int ordinal) {
    long crawl = ordinal % 2 * 50_000_000_000L;
    return state(ordinal) < 4 ? PageCursor.NO_TIME : 1_700_000_000_000L + crawl + 1000L * ordinal;
  }

  @ParameterizedTest
  @ValueSource(ints = {COMPACT_NAMES, SMALLEST_NAMES})
  void namesStayReadable(int tag) throws IOException {
    NameCursor cursor = new NameReader(section(tag)).cursor();
    for (int ordinal = 0; ordinal < COUNT; ordinal++) {
      int length = cursor.read(ordinal);
      assertThat(new String(cursor.bytes(), cursor.offset(), length, UTF_8))
          .isEqualTo(name(ordinal));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {NEARLY_DENSE_IDS, SPARSE_IDS})
  void idsStayReadable(int tag) throws IOException {
    IdReader reader = new IdReader(section(tag));
    for (int ordinal = 0; ordinal < COUNT; ordinal++) {
      assertThat(reader.id(ordinal)).isEqualTo(id(tag, ordinal));
    }
  }

  @Test
  void pagesStayReadable() throws IOException {
    PageCursor cursor = new PageReader(section(PAGES)).cursor();
    for (int ordinal = 0; ordinal < COUNT; ordinal++) {
      cursor.read(ordinal);
      assertThat(cursor.state()).isEqualTo(state(ordinal));
      assertThat(cursor.time()).isEqualTo(time(ordinal));
    }
  }

  private static Section section(int tag) throws IOException {
    try (InputStream file =
        VersionOneSectionsTest.class.getResourceAsStream("version-1.sections")) {
      return new SectionFile(TYPE, ByteSource.of("fixture", file.readAllBytes())).section(tag);
    }
  }
}
