package dev.linkmill.connectors.input.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkmill.LinkmillException;
import dev.linkmill.connectors.CompressedBytes;
import dev.linkmill.connectors.RecordingSink;
import dev.linkmill.connectors.input.InputOptions.Fields;
import dev.linkmill.connectors.input.InputOptions.Text;
import dev.linkmill.connectors.input.TestInputOptions;
import dev.linkmill.store.key.KeyKind;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeListReaderTest {
  private static final Map<KeyKind, List<String>> NODES =
      Map.of(
          KeyKind.ID, List.of("0", "17", "4", "9223372036854775807"),
          KeyKind.URL,
              List.of(
                  "http://a.test/", "https://b.test/x,y;z", "http://c.test/?q=1", "http://d.test/"),
          KeyKind.TEXT, List.of("Zoë", "Smith, \"Al\"", "New York; €", "Köln"));

  @ParameterizedTest
  @EnumSource
  void everyWayOfSavingATableGivesTheSameGraph(KeyKind kind) {
    List<String> nodes = NODES.get(kind);
    List<List<String>> links =
        List.of(nodes.subList(0, 2), nodes.subList(1, 3), nodes.subList(2, 4));
    Random random = new Random(1);
    for (int round = 0; round < 1000; round++) {
      String text = save(links, kind, random);
      String encoding = pick(random, "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252");
      boolean marked =
          encoding.equals("UTF-32LE") || (encoding.startsWith("UTF") && random.nextBoolean());
      RecordingSink recorded =
          RecordingSink.read(((marked ? "\ufeff" : "") + text).getBytes(Charset.forName(encoding)));
      assertThat(recorded.links)
          .as("%s%n%s", encoding, text)
          .isEqualTo(links.stream().map(link -> String.join("\t", link)).toList());
      assertThat(recorded.kind).isEqualTo(kind);
      assertThat(recorded.rejects).as(text).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "  1   2\n\n \t\n3 \t4  ",
        "1\t2\n3 4\n",
        "1, 2\n3 ,4,\n",
        "1;2;0,5\n3;4;1,5\n",
        "1|2\n3|4\n",
        "1.0,2.0\n3.0,4.0\n",
        "1 2 {'weight': 1}\n3 4 {}\n",
        "sep=;\n1;2\n3;4\n",
        "Links from A to B\n1 2\n3 4\n",
        "citing,cited,year of citation\n1,2,1999\n3,4,2000\n",
        ",Target,Source\n0,2,1\n1,4,3\n",
        "#,src,dst\n9,1,2\n8,3,4\n",
        "Source,Target,Type\n1,2,Directed\n3,4,Directed\n",
        "src,dst\n1,2\n\ufeffsrc,dst\n3,4\n\u001a",
        "% a \"quote\n# FromNodeId\tToNodeId\n1\t2\n  # between\n3\t4 \n"
      })
  void readsListsAsToolsAndPeopleWriteThem(String text) {
    RecordingSink recorded = RecordingSink.read(text);
    assertThat(recorded.events).containsExactly("add 1 2", "add 3 4");
    assertThat(recorded.rejects).isEmpty();
    assertThat(recorded.kind).isEqualTo(KeyKind.ID);
  }

  @Test
  void rowNumbersOfRAreNoNodes() {
    assertThat(RecordingSink.read("\"from\" \"to\"\n\"1\" 5 6\n\"2\" 7 8\n\"3\" 9 5\n").events)
        .containsExactly("add 5 6", "add 7 8", "add 9 5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          5                     | one column
          5;                    | lacks a source or a target
          5;x                   | not an id
          -5;6                  | not an id
          5;9223372036854775808 | not an id
          5;1.000               | spreadsheet
          1,2E+11;5             | spreadsheet
          '#N/A;5'              | not an id
          "5;6                  | quote
          "5"x;6                | quote
          """)
  void badRowCostsOnlyItself(String row, String cause) {
    RecordingSink recorded = RecordingSink.read("1;2\r\n\r\n" + row + "\r\n\"3\";4\r\n7;8");
    assertThat(recorded.events).containsExactly("add 1 2", "add 3 4", "add 7 8");
    assertThat(recorded.rejects).singleElement().asString().startsWith("line 3").contains(cause);
  }

  @Test
  void strayQuotesInTabSeparatedTextAreText() {
    assertThat(RecordingSink.read("\"Al\" Smith\ta\n\"open\tb\nc\td\n12\"\te\n").links)
        .containsExactly("\"Al\" Smith\ta", "\"open\tb", "c\td", "12\"\te");
  }

  @Test
  void urlThatAnUnquotedCommaSplitsIsRejectedAndNotShortened() {
    RecordingSink recorded =
        RecordingSink.read(
            "from,to\nhttp://a.test/,http://b.test/x,y\nhttp://a.test/,http://c.test/\n");
    assertThat(recorded.events).containsExactly("add http://a.test/ http://c.test/");
    assertThat(recorded.rejects)
        .singleElement()
        .asString()
        .contains("more columns than the header");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 2/3 x/4 5 | ID",
        "007 7/8 9 | TEXT",
        "1 a/2 b | TEXT",
        "192.168.100.200 192.168.100.201 | TEXT",
        "1\t3,000/12,345\t4 | ID"
      })
  void majorityDecidesTheKindOfNode(String rows, KeyKind kind) {
    assertThat(RecordingSink.read(rows.replace('/', '\n')).kind).isEqualTo(kind);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a,b;c~d,e;f | --delimiter",
        "id,user,friend~1,5,6~2,7,8 | --src-field",
        "1,http://a.test/,http://b.test/~2,http://a.test/,http://c.test/ | --src-field",
        "1 2 3~2 1 3 4~3 1 2 4 5~4 1 | adjacency",
        "These are notes on the crawl.~They hold no links at all, sadly. | --input-format",
        "http://a.test/~http://b.test/ | --input-format"
      })
  void ambiguousFileIsRefusedWithTheOptionThatSettlesIt(String rows, String advice) {
    assertThatThrownBy(() -> RecordingSink.read(rows.replace('~', '\n')))
        .isInstanceOf(LinkmillException.class)
        .hasMessageContaining("cannot read input")
        .hasMessageContaining(advice);
  }

  @Test
  void optionsSettleTheDelimiterAndTheHeader() {
    assertThat(read("a,b;c\n", new Text("semicolon", null, null)).links).containsExactly("a,b\tc");
    assertThat(read("person,friend\nAl,Bo\n", new Text(null, true, null)).events)
        .containsExactly("add Al Bo");
    assertThat(read("from,to\nto,be\n", new Text(null, false, null)).events).hasSize(2);
    assertThat(RecordingSink.read("person,friend,since\nAl,Bo,1999\n").events)
        .containsExactly("add Al Bo");
  }

  @Test
  void fieldOptionsMapAnyTable() {
    String table = "id,Page URL,out,seen\n1,5,6 7,1000\n2,8,,2000\n";
    assertThat(read(table, new Fields("page_url", null, "out", "seen", null)).events)
        .containsExactly("page@1970-01-01T00:00:01Z 5 6 7", "page@1970-01-01T00:00:02Z 8");
    assertThat(read(table, new Fields("2", "1", null, null, null)).events)
        .containsExactly("add 5 1", "add 8 2");
    assertThatThrownBy(() -> read(table, new Fields("id", "href", null, null, null)))
        .hasMessageContainingAll("href", "id,Page URL", "--dst-field");
  }

  @Test
  void rowThatStopsBeforeItsLinksDoesNotEmptyThePage() {
    RecordingSink recorded = read("src,out\n1,2\n3\n", new Fields(null, null, "out", null, null));
    assertThat(recorded.events).containsExactly("page 1 2");
    assertThat(recorded.rejects).hasSize(1);
  }

  @Test
  void opColumnIsObeyed() {
    assertThat(RecordingSink.read("op,src,dst\nadd,1,2\nremove,1,2\ndelete,1,\n").events)
        .containsExactly("add 1 2", "remove 1 2", "delete 1");
  }

  @ParameterizedTest
  @CsvSource({"windows-1251, Москва, Уфа", "Shift_JIS, 東京, 表", "windows-1250, Wrocław, Łódź"})
  void otherCodePagesAreRejectedUntilTheyAreNamed(String encoding, String source, String target) {
    byte[] bytes = ("a,b\n" + source + ",c\nd," + target).getBytes(Charset.forName(encoding));
    RecordingSink guessed = RecordingSink.read(bytes);
    assertThat(guessed.events).containsExactly("add a b");
    assertThat(guessed.rejects).hasSize(2).allMatch(reject -> reject.contains("--encoding"));
    assertThat(
            RecordingSink.read(bytes, TestInputOptions.with(new Text(null, null, encoding))).events)
        .containsExactly("add a b", "add " + source + " c", "add d " + target);
  }

  @Test
  void strayByteInUtf8CostsItsRowOnlyIfItIsInANode() {
    RecordingSink recorded =
        RecordingSink.read(
            CompressedBytes.join("é,a\n".getBytes(UTF_8), "é,b\nc,d,é\n".getBytes(ISO_8859_1)));
    assertThat(recorded.events).containsExactly("add é a", "add c d");
    assertThat(recorded.rejects).singleElement().asString().contains("line 2", "not UTF-8");
  }

  @Test
  void commentThatMayBeALinkIsCountedAndQuotesMakeItOne() {
    RecordingSink recorded = RecordingSink.read("a,b\n#tag,c\n# note, more\n\"#tag\",d\n");
    assertThat(recorded.events).containsExactly("add a b", "add #tag d");
    assertThat(recorded.skipped).isEqualTo(1);
  }

  /** Writes links with a random choice of delimiter, quoting, header, title and line ends. */
  private static String save(List<List<String>> links, KeyKind kind, Random random) {
    String delimiter = pick(random, "\t", ",", ";", " ");
    boolean quoteAll = random.nextBoolean();
    List<List<String>> rows = new ArrayList<>(links);
    boolean header = random.nextBoolean();
    if (header) {
      String names =
          pick(random, "source target", "From To", "src dst", "Source_URL Destination_URL");
      rows.add(
          0,
          List.of((random.nextBoolean() ? names : names.toUpperCase(Locale.ROOT)).split(" ", -1)));
    }
    String weight = pick(random, "", delimiter + "1");
    List<String> lines = new ArrayList<>();
    // Nothing tells a title from text nodes, unless a header follows.
    if ((header || kind != KeyKind.TEXT) && random.nextBoolean()) {
      lines.add(pick(random, "Links of the site", "Export" + delimiter, "Crawl report, final"));
    }
    for (List<String> row : rows) {
      lines.add(
          row.stream()
                  .map(
                      field ->
                          quoteAll || field.contains(delimiter) || field.contains("\"")
                              ? '"' + field.replace("\"", "\"\"") + '"'
                              : field)
                  .collect(Collectors.joining(delimiter))
              + weight);
      if (random.nextInt(3) == 0) {
        lines.add(pick(random, "", " ", delimiter, "# comment", "% comment"));
      }
    }
    String lineEnd = pick(random, "\n", "\r\n", "\r");
    return String.join(lineEnd, lines) + pick(random, "", lineEnd);
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static RecordingSink read(String table, Text text) {
    return RecordingSink.read(table, TestInputOptions.with(text));
  }

  private static RecordingSink read(String table, Fields fields) {
    return RecordingSink.read(table, TestInputOptions.with(fields));
  }
}
