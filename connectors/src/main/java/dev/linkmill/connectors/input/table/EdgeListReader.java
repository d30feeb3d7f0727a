package dev.linkmill.connectors.input.table;

import dev.linkmill.connectors.BadRecordException;
import dev.linkmill.connectors.input.EventBuilder;
import dev.linkmill.connectors.input.EventOperations;
import dev.linkmill.connectors.input.EventTimes;
import dev.linkmill.connectors.input.ForeignFormats;
import dev.linkmill.connectors.input.InputOptions;
import dev.linkmill.connectors.input.InputSample;
import dev.linkmill.connectors.input.JoinedLinks;
import dev.linkmill.connectors.input.OpenedInput;
import dev.linkmill.store.event.Event;
import dev.linkmill.store.event.EventType;
import dev.linkmill.store.key.KeyKind;
import org.jspecify.annotations.Nullable;

/** Edge lists, CSV and TSV: a link on each row, or with {@code --links-field} a page. */
public final class EdgeListReader extends TableReader {
  private final boolean pages;
  private final @Nullable String separator;
  private final int opColumn;
  private final int timeColumn;

  /** The first column that the header does not account for, if a value there shifts the target. */
  private final int surplusColumn;

  public EdgeListReader(OpenedInput content, EventBuilder events) {
    super(content, events);
    InputOptions.Fields fields = content.options().fields();
    TableHeader header = layout.header();
    pages = fields.links() != null;
    separator = pages && fields.separator() == null ? " " : fields.separator();
    opColumn = header.column("op");
    timeColumn = header.column(fields.time() != null ? fields.time() : "time");
    if (fields.time() != null && timeColumn < 0) {
      throw content
          .sample()
          .refuse("it has no column " + fields.time() + ", which --time-field names");
    }
    boolean targetIsLast = header.names().size() == layout.target() + 1;
    surplusColumn =
        targetIsLast && events.kind() == KeyKind.URL && layout.delimiter() != '\t'
            ? header.names().size()
            : Integer.MAX_VALUE;
  }

  /** Any text may be an edge list, so this format is tried last. */
  public static boolean recognizes(InputSample sample) {
    return ForeignFormats.describe(sample).isEmpty();
  }

  @Override
  void read(TableRow row) throws BadRecordException {
    boolean hasTarget = !row.isEmpty(layout.target());
    String op = row.text(opColumn);
    boolean emptyPage = pages && row.size() > layout.target();
    if (row.isEmpty(layout.source()) || (!hasTarget && !emptyPage && op.isEmpty())) {
      throw new BadRecordException(
          row.size() == 1
              ? "the row has one column; if another character splits it, give --delimiter"
              : "the row lacks a source or a target");
    }
    if (!row.isEmptyFrom(surplusColumn)) {
      throw new BadRecordException(
          "the row has more columns than the header; quote a URL that holds the delimiter");
    }
    EventType type =
        EventOperations.typeOf(op, hasTarget && !pages, pages && (hasTarget || op.isEmpty()));
    events.begin(
        type,
        EventOperations.usesTime(type) ? EventTimes.parse(row.text(timeColumn)) : Event.NO_TIME);
    addNode(row, layout.source());
    if (separator != null) {
      JoinedLinks.split(decoder.decode(row, layout.target()), separator).forEach(events::add);
    } else if (hasTarget) {
      addNode(row, layout.target());
    }
    events.end();
  }
}
