package dev.linkmill.connectors.input.table;

import dev.linkmill.connectors.BadRecordException;
import dev.linkmill.connectors.input.EventBuilder;
import dev.linkmill.connectors.input.InputOptions;
import dev.linkmill.connectors.input.InputSample;
import dev.linkmill.connectors.input.NodeSyntax;
import dev.linkmill.connectors.input.OpenedInput;
import dev.linkmill.store.event.Event;
import dev.linkmill.store.event.EventType;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The "All Inlinks" and "All Outlinks" exports of Screaming Frog's SEO Spider. */
public final class ScreamingFrogReader extends TableReader {
  private static final Set<String> LINK_TYPES =
      Set.of(
          "hyperlink",
          "href",
          "ahref",
          "http redirect",
          "redirect",
          "meta refresh",
          "meta refresh redirect",
          "http refresh");

  /**
   * Matches "false" in several languages, since a spreadsheet saves the word in its own language.
   */
  private static final Pattern FALSE = Pattern.compile("(?i)false|falsch|faux|falso|onwaar|no|0");

  private final InputOptions options;
  private final int typeColumn;
  private final int followColumn;

  public ScreamingFrogReader(OpenedInput content, EventBuilder events) {
    super(content, events);
    options = content.options();
    typeColumn = layout.header().column("Type");
    followColumn = layout.header().column("Follow");
    if (typeColumn < 0 && !content.sample().lines().isEmpty()) {
      throw content.sample().refuse("it has no header with Type, Source and Destination");
    }
  }

  /**
   * Whether the sample is such an export. A Type column is not enough, because other tools write
   * one with another meaning.
   */
  public static boolean recognizes(InputSample sample) {
    if (!sample.options().fields().equals(InputOptions.Fields.DETECTED)
        || sample.lines().stream()
            .limit(20)
            .noneMatch(line -> line.toLowerCase(Locale.ROOT).contains("type"))) {
      return false;
    }
    return new TableSniffer(sample)
        .byHeader()
        .filter(layout -> isExport(layout, sample))
        .isPresent();
  }

  private static boolean isExport(TableLayout layout, InputSample sample) {
    int type = layout.header().column("Type");
    SampledTable table = SampledTable.of(sample.lines(), layout.delimiter());
    return type >= 0
        && table.count(row -> NodeSyntax.isWebUrl(SampledTable.field(row, layout.source()))) > 0
        && (Stream.of("Follow", "Alt Text").anyMatch(name -> layout.header().column(name) >= 0)
            || table.count(row -> SampledTable.field(row, type).matches("(?i)hyperlink|a?href"))
                > 0);
  }

  @Override
  void read(TableRow row) throws BadRecordException {
    if (row.isEmpty(typeColumn) || row.isEmpty(layout.source()) || row.isEmpty(layout.target())) {
      throw new BadRecordException("the row lacks a type, a source or a destination");
    }
    boolean wanted =
        options.allLinks() || LINK_TYPES.contains(row.text(typeColumn).toLowerCase(Locale.ROOT));
    if (!wanted || (options.skipNofollow() && FALSE.matcher(row.text(followColumn)).matches())) {
      events.skip();
      return;
    }
    events.beginWeb(EventType.ADD, Event.NO_TIME, decoder.decode(row, layout.source()));
    addNode(row, layout.target());
    events.end();
  }
}
