package dev.linkmill.connectors.input.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkmill.connectors.input.InputOptions;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The names of a table's columns.
 *
 * @param simple the names as they are matched: without case, blanks and punctuation
 */
record TableHeader(List<String> names, List<String> simple) {
  static final TableHeader NONE = new TableHeader(List.of());

  // In order of preference: Screaming Frog has a Destination, and a Target that is a window.
  private static final List<Pattern> SOURCE = usualNames("source", "src", "from");
  private static final List<Pattern> TARGET =
      usualNames("destination", "target", "dst", "dest", "tgt", "to");
  private static final List<Pattern> FROM = usualNames("from");
  private static final List<Pattern> TO = usualNames("to");
  private static final Pattern NOISE = Pattern.compile("[^\\p{L}\\p{N}]");

  TableHeader(List<String> names) {
    this(names, names.stream().map(TableHeader::simplify).toList());
  }

  /** Builds a header from the fields of a row, which have one character for each byte. */
  static TableHeader of(List<String> fields) {
    return new TableHeader(fields.stream().map(TableHeader::decode).toList());
  }

  /** The column of the sources, as the options or the usual names have it; -1 if there is none. */
  int source(InputOptions.Fields fields) {
    return find(fields.source(), SOURCE);
  }

  /** The column of the targets, or of the lists of links; -1 if there is none. */
  int target(InputOptions.Fields fields) {
    String given = fields.links() != null ? fields.links() : fields.target();
    int source = source(fields);
    int to = source >= 0 && source == find(null, FROM) ? find(given, TO) : -1;
    return to >= 0 ? to : find(given, TARGET);
  }

  /** The column with this name, or else this number counted from 1; -1 if there is none. */
  int column(String name) {
    int exact = names.indexOf(name);
    if (exact >= 0) {
      return exact;
    }
    return isNumber(name)
        ? Integer.parseInt(name) - 1
        : first(Pattern.compile(simplify(name), Pattern.LITERAL));
  }

  TableHeader afterUnnamedColumn() {
    return new TableHeader(Stream.concat(Stream.of(""), names.stream()).toList());
  }

  static boolean isNumber(String column) {
    return column.matches("[1-9]\\d{0,5}");
  }

  private int find(@Nullable String given, List<Pattern> usual) {
    return given != null
        ? column(given)
        : usual.stream().mapToInt(this::first).filter(index -> index >= 0).findFirst().orElse(-1);
  }

  /**
   * Returns patterns for each word alone, followed by patterns for its compounds, such as
   * "source_url" and "FromNodeId".
   */
  private static List<Pattern> usualNames(String... words) {
    return Stream.of("", "(node|page|vertex|host|domain)?(id|url|uri|name)?")
        .flatMap(suffix -> Stream.of(words).map(word -> Pattern.compile(word + suffix)))
        .toList();
  }

  private int first(Pattern pattern) {
    for (int index = 0; index < names.size(); index++) {
      if (pattern.matcher(simple.get(index)).matches()) {
        return index;
      }
    }
    return -1;
  }

  private static String simplify(String name) {
    return NOISE.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  private static String decode(String field) {
    String utf8 = new String(field.getBytes(ISO_8859_1), UTF_8);
    return (utf8.indexOf('\ufffd') < 0 ? utf8 : field).strip();
  }
}
