package dev.linkmill.connectors.input.table;

import static dev.linkmill.connectors.input.table.SampledTable.field;
import static dev.linkmill.connectors.input.table.SampledTable.width;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.linkmill.connectors.input.InputOptions;
import dev.linkmill.connectors.input.InputSample;
import dev.linkmill.connectors.input.NodeSyntax;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out a table's layout from its first rows. The evidence is, from strong to weak: a header
 * that names the columns; a delimiter that gives pairs of ids or URLs; a delimiter that gives rows
 * of one width. Where that leaves a doubt, it refuses the file and names the option to give.
 */
final class TableSniffer {
  /** Blanks come last, since they also occur inside the fields of the others. */
  private static final String DELIMITERS = "\t;,| ";

  private static final int MAX_TITLE_ROWS = 10;
  private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=([\\p{Punct}\t])\"?");
  private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]*:");
  private static final Pattern VALUE = Pattern.compile("[-+]?[\\d.,]+([eE][-+]?\\d+)?");
  private static final Pattern NO_NODE =
      Pattern.compile(
          "(?i)|#|(edge|link|row)?[ _]?(id|index|no|nr)|edge|row|weight|time(stamp)?|year");
  private static final String NAME_COLUMNS = "name the columns with --src-field and --dst-field";

  private final InputSample sample;
  private final InputOptions.Fields fields;
  private final @Nullable Boolean headerOption;
  private final List<SampledTable> candidates;

  /** The columns as far as they can be told without a header. */
  private final int source;

  private final int target;

  TableSniffer(InputSample sample) {
    this.sample = sample;
    fields = sample.options().fields();
    headerOption = sample.options().text().header();
    candidates =
        delimiters()
            .chars()
            .mapToObj(next -> SampledTable.of(sample.lines(), (char) next))
            .toList();
    source = Math.max(0, TableHeader.NONE.source(fields));
    target = TableHeader.NONE.target(fields) < 0 ? 1 : TableHeader.NONE.target(fields);
  }

  TableLayout layout() {
    Optional<TableLayout> named = byHeader();
    if (named.isPresent()) {
      return named.get();
    }
    for (SampledTable table : candidates) {
      if (table.rows().isEmpty()) {
        return new TableLayout(table.delimiter(), 0, false, TableHeader.NONE, source, target);
      }
    }
    refuseNamedColumns();
    TableLayout layout = byNodes().orElseGet(this::byShape);
    if (fields.source() == null) {
      refuseDoubtfulColumns(layout);
    }
    return layout;
  }

  /** The layout, if a header names the columns of the sources and the targets. */
  Optional<TableLayout> byHeader() {
    boolean numbered = TableHeader.NONE.source(fields) >= 0 && TableHeader.NONE.target(fields) >= 0;
    if (Boolean.FALSE.equals(headerOption) || numbered) {
      return Optional.empty();
    }
    for (SampledTable table : candidates) {
      List<List<String>> rows = table.rows();
      for (int index = 0; index < Math.min(rows.size(), MAX_TITLE_ROWS + 1); index++) {
        Optional<TableLayout> layout = withHeader(table, rows.get(index), index, true);
        if (layout.isPresent()) {
          return layout;
        }
        // A later row can be the header only if this one is a title, and not data.
        if (isLink(rows.get(index)) || (index >= 3 && width(rows.get(index)) > 1)) {
          break;
        }
      }
    }
    return candidates.stream().flatMap(table -> withCommentedHeader(table).stream()).findFirst();
  }

  private Optional<TableLayout> withCommentedHeader(SampledTable table) {
    if (sample.comments().isEmpty()) {
      return Optional.empty();
    }
    String comment = sample.comments().get(sample.comments().size() - 1).strip().substring(1);
    return SampledTable.of(List.of(comment), table.delimiter()).rows().stream()
        .filter(names -> table.most(row -> row.size() == names.size()))
        .flatMap(names -> withHeader(table, names, 0, false).stream())
        .findFirst();
  }

  private Optional<TableLayout> withHeader(
      SampledTable table, List<String> names, int titleRows, boolean headerRow) {
    TableHeader header = TableHeader.of(names);
    int sourceColumn = header.source(fields);
    int targetColumn = header.target(fields);
    if (sourceColumn < 0 || targetColumn < 0 || sourceColumn == targetColumn) {
      return Optional.empty();
    }
    SampledTable data = table.after(titleRows + (headerRow ? 1 : 0));
    // Split at blanks, the title "Links from A to B" has both names too.
    int needed = table.delimiter() == TableRow.BLANKS ? names.size() : 2;
    if (!data.rows().isEmpty() && data.count(row -> row.size() >= needed) == 0) {
      return Optional.empty();
    }
    int shift = hasRowNumbers(data, names.size()) ? 1 : 0;
    return Optional.of(
        new TableLayout(
            table.delimiter(),
            titleRows,
            headerRow,
            shift == 0 ? header : header.afterUnnamedColumn(),
            sourceColumn + shift,
            targetColumn + shift));
  }

  /** Whether the data starts with a column of row numbers that has no name, as R writes it. */
  private static boolean hasRowNumbers(SampledTable data, int namedColumns) {
    return data.rows().size() >= 3
        && data.all(row -> width(row) == namedColumns + 1)
        && IntStream.range(0, data.rows().size())
            .allMatch(index -> data.rows().get(index).get(0).equals(Integer.toString(index + 1)));
  }

  private Optional<TableLayout> byNodes() {
    for (SampledTable table : candidates) {
      int leading = 0;
      while (leading < Math.min(table.rows().size(), MAX_TITLE_ROWS + 1)
          && !holdsNode(table.rows().get(leading))) {
        leading++;
      }
      SampledTable data = table.after(leading);
      long links = data.count(this::isLink);
      if (2 * links > data.rows().size() && 3 * links >= leading) {
        return Optional.of(withLeadingRows(table, leading));
      }
    }
    return Optional.empty();
  }

  private TableLayout byShape() {
    SampledTable table = delimitedText();
    // A word above a column of numbers is that column's name.
    List<String> first = table.rows().get(0);
    boolean header =
        IntStream.range(2, first.size())
            .anyMatch(
                column ->
                    !first.get(column).isEmpty()
                        && !VALUE.matcher(first.get(column)).matches()
                        && table.after(1).all(row -> VALUE.matcher(field(row, column)).matches()));
    return withLeadingRows(table, header ? 1 : 0);
  }

  private SampledTable delimitedText() {
    if (candidates.size() == 1) {
      return candidates.get(0);
    }
    List<SampledTable> fitting =
        candidates.stream()
            .filter(table -> table.most(row -> !field(row, target).isEmpty()))
            .filter(table -> table.delimiter() == '\t' || isRegular(table))
            .toList();
    if (fitting.isEmpty()) {
      if (sample.options().format() != null) {
        return Collections.max(
            candidates, Comparator.comparingLong(table -> table.count(row -> row.size() > 1)));
      }
      throw sample.refuse(
          "its format is not recognised, and no delimiter splits its lines into a source and a"
              + " target; give --input-format, or --delimiter for an edge list");
    }
    List<SampledTable> punctuated =
        fitting.stream().filter(table -> table.delimiter() != TableRow.BLANKS).toList();
    if (punctuated.size() < 2 || punctuated.get(0).delimiter() == '\t') {
      return fitting.get(0);
    }
    List<SampledTable> clean = punctuated.stream().filter(this::hasCleanNodes).toList();
    if (clean.size() != 1) {
      throw sample.refuse(
          "both '%s' and '%s' split its lines into columns; choose one with --delimiter"
              .formatted(punctuated.get(0).delimiter(), punctuated.get(1).delimiter()));
    }
    return clean.get(0);
  }

  /**
   * Whether most rows have the same number of fields. Prose has commas and blanks too, but not the
   * same number on most lines.
   */
  private static boolean isRegular(SampledTable table) {
    long commonest =
        Collections.max(table.rows().stream().collect(groupingBy(List::size, counting())).values());
    boolean wordy = table.delimiter() == TableRow.BLANKS && table.most(TableSniffer::isWordy);
    return !wordy
        && (2 * commonest > table.rows().size()
            || table.all(row -> row.size() == 2 || row.size() == 3));
  }

  private static boolean isWordy(List<String> row) {
    return row.size() > 3
        && row.stream()
            .skip(2)
            .noneMatch(word -> VALUE.matcher(word).matches() || word.startsWith("{"));
  }

  private boolean hasCleanNodes(SampledTable table) {
    return table.most(
        row ->
            (field(row, source) + field(row, target))
                .chars()
                .noneMatch(next -> ";,|".indexOf(next) >= 0));
  }

  private TableLayout withLeadingRows(SampledTable table, int detected) {
    int leading = headerOption == null ? detected : headerOption ? Math.max(1, detected) : 0;
    boolean headerRow =
        leading > 0
            && (headerOption != null
                || table
                    .after(leading)
                    .most(row -> row.size() == table.rows().get(leading - 1).size()));
    TableHeader header =
        headerRow ? TableHeader.of(table.rows().get(leading - 1)) : TableHeader.NONE;
    return new TableLayout(
        table.delimiter(), headerRow ? leading - 1 : leading, headerRow, header, source, target);
  }

  /**
   * Refuses a table whose header or content suggests that the first two columns are not the link.
   */
  private void refuseDoubtfulColumns(TableLayout layout) {
    List<String> names = layout.header().names();
    if (names.size() > 2
        && (NO_NODE.matcher(names.get(0)).matches() || NO_NODE.matcher(names.get(1)).matches())) {
      throw sample.refuse(
          "its header " + names + " does not say which columns link; " + NAME_COLUMNS);
    }
    SampledTable table = SampledTable.of(sample.lines(), layout.delimiter());
    if (!table.most(this::isLink)
        && table.most(
            row -> row.size() > 2 && row.stream().filter(NodeSyntax::isWebUrl).count() > 1)) {
      throw sample.refuse("its URLs are not in the first two columns; " + NAME_COLUMNS);
    }
    if (table.most(row -> row.stream().allMatch(NodeSyntax::isNumber))
        && table.rows().stream().map(List::size).filter(size -> size > 2).distinct().count() > 2) {
      throw sample.refuse(
          "its rows hold different numbers of ids, as adjacency lists do, which are not read; if"
              + " each row is one link, "
              + NAME_COLUMNS);
    }
  }

  /** Called when no header has both columns, so any that the options name cannot be found. */
  private void refuseNamedColumns() {
    List<String> named =
        Stream.of(fields.source(), fields.target(), fields.links())
            .filter(name -> name != null && !TableHeader.isNumber(name))
            .toList();
    if (!named.isEmpty()) {
      throw sample.refuse(
          "no header has a source and a target column with the names %s; it starts with \"%.200s\"; check --src-field, and --dst-field or --links-field"
              .formatted(named, sample.firstLine()));
    }
  }

  private boolean isLink(List<String> row) {
    String from = field(row, source);
    String to = field(row, target);
    return NodeSyntax.isNumber(from)
        ? NodeSyntax.isNumber(to)
        : NodeSyntax.isWebUrl(from) && SCHEME.matcher(to).lookingAt();
  }

  /**
   * Whether a row holds a node, and so is not a title. A link that is written with another
   * delimiter counts too.
   */
  private boolean holdsNode(List<String> row) {
    return isNode(field(row, source))
        || isNode(field(row, target))
        || isLink(List.of(row.get(0).split("[" + DELIMITERS + "]+", -1)));
  }

  private static boolean isNode(String text) {
    return NodeSyntax.isNumber(text) || NodeSyntax.isWebUrl(text);
  }

  private String delimiters() {
    String given = sample.options().text().delimiter();
    Matcher hint = EXCEL_HINT.matcher(sample.lines().isEmpty() ? "" : sample.lines().get(0));
    return given != null ? given : hint.matches() ? hint.group(1) : DELIMITERS;
  }
}
