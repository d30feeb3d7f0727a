package dev.linkmill.cli.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.linkmill.cli.command.HumanNumbers;
import dev.linkmill.cli.inspect.HtmlCharts.Axis;
import dev.linkmill.cli.inspect.HtmlCharts.Bar;
import dev.linkmill.cli.inspect.HtmlCharts.Part;
import dev.linkmill.store.key.KeyKind;
import dev.linkmill.store.manifest.RejectedRecord;
import dev.linkmill.store.segment.SegmentLevel;
import dev.linkmill.store.status.GraphShape;
import dev.linkmill.store.status.RejectReason;
import dev.linkmill.store.status.StoreStatus;
import dev.linkmill.store.status.StoreSurvey;
import dev.linkmill.store.status.StoredSize;
import dev.linkmill.store.status.TopCounts;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** What {@code status --html} writes: one page that runs no script and loads nothing. */
final class StatusPage {
  private static final String SHELL =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      """;

  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("d MMM yyyy, HH:mm:ss 'UTC'", Locale.ENGLISH)
          .withZone(ZoneOffset.UTC);

  /** The levels in the order of stacking, with the oldest data at the bottom of a column. */
  private static final List<SegmentLevel> LEVELS =
      List.of(SegmentLevel.ARCHIVED, SegmentLevel.MERGED, SegmentLevel.SEALED);

  private static final int LONGEST_TEXT = 240;

  private final StoreStatus status;
  private final StoreSurvey survey;
  private final GraphShape shape;

  StatusPage(StoreStatus status, StoreSurvey survey) {
    this.status = status;
    this.survey = survey;
    shape = survey.shape();
  }

  void writeTo(OutputStream output) throws IOException {
    Document page = Jsoup.parse(SHELL);
    page.outputSettings().prettyPrint(false);
    page.head().appendChild(Html.of("title", status.store(), ", snapshot ", status.snapshot()));
    try (InputStream style = requireNonNull(StatusPage.class.getResourceAsStream("status.css"))) {
      page.head()
          .appendElement("style")
          .appendChild(new DataNode(new String(style.readAllBytes(), UTF_8)));
    }
    page.body().appendChildren(List.of(header(), tiles(), Html.of("main", cards())));
    output.write((page.outerHtml() + "\n").getBytes(UTF_8));
  }

  private Element header() {
    return Html.of(
        "header",
        Html.of("p.brand", "linkmill store of ", status.nodes(), " nodes"),
        Html.of("h1", status.store()),
        Html.of(
            "p",
            "Snapshot " + status.snapshot(),
            ", committed " + TIME.format(Instant.parse(status.committedAt()))));
  }

  private Element tiles() {
    StoredSize size = status.size();
    StoreStatus.Lag lag = status.lag();
    return Html.of(
        "dl.tiles",
        tile(
            "Links",
            HumanNumbers.roundCount(shape.links()),
            HumanNumbers.count(shape.links()) + " live"),
        tile(
            "Pages",
            HumanNumbers.roundCount(shape.pages()),
            shape.hosts() > 0
                ? "on " + HumanNumbers.count(shape.hosts(), "host")
                : "fetched or with links"),
        tile(
            "Size",
            HumanNumbers.bytes(size.bytes()),
            "in " + HumanNumbers.count(size.segments(), "segment")),
        tile("Bits per link", bitsPerLink(size), "of whole files"),
        tile(
            "Records",
            HumanNumbers.roundCount(status.ingested().records()),
            HumanNumbers.count(status.ingested().rejected(), "reject")),
        lag == null
            ? tile(
                "Inputs",
                HumanNumbers.roundCount(status.inputs().size() + status.earlierFiles()),
                "files and partitions")
            : tile("Lag", HumanNumbers.roundCount(lag.records()), "records in Kafka"));
  }

  private List<Element> cards() {
    if (status.size().segments() == 0) {
      return List.of(
          card("wide", "No links yet", "", Html.of("p.empty", "This snapshot holds no segment.")),
          rejects());
    }
    boolean urls = status.nodes() == KeyKind.URL;
    List<Element> cards = new ArrayList<>();
    cards.add(
        card(
            "half",
            "Growth in bytes",
            growthSpan(),
            growth(StoredSize::bytes, Axis::ofBytes),
            legend()));
    cards.add(
        card(
            "half",
            "Growth in stored links",
            growthSpan(),
            growth(StoredSize::links, Axis::ofCounts),
            legend()));
    cards.add(
        card(
            "half",
            "Bytes by level and component",
            HumanNumbers.runs(status),
            components(),
            levels()));
    cards.add(
        card(
            "half",
            "Degree distribution",
            "Pages by their number of links, on logarithmic scales",
            degrees()));
    if (urls) {
      cards.add(
          card(
              "half",
              "Largest hosts",
              "By the links of their pages",
              leaders(shape.largestHosts(), /* withPages= */ true)));
    }
    cards.add(
        card(
            urls ? "half" : "wide",
            "Largest pages",
            "By their number of links",
            leaders(shape.largestPages(), /* withPages= */ false)));
    cards.add(rejects());
    return cards;
  }

  private String growthSpan() {
    return survey.growth().isEmpty()
        ? ""
        : "By snapshot, since " + TIME.format(survey.growth().get(0).committedAt());
  }

  private Element growth(ToLongFunction<StoredSize> measure, Function<List<Bar>, Axis> axis) {
    List<Bar> bars = new ArrayList<>();
    for (StoreSurvey.Point point : survey.growth()) {
      Collection<StoredSize> levels = point.levels().values();
      String detail =
          String.format(
              Locale.ROOT,
              "Snapshot %d, %s: %s, %s",
              point.snapshot(),
              TIME.format(point.committedAt()),
              HumanNumbers.count(levels.stream().mapToLong(StoredSize::links).sum(), "stored link"),
              HumanNumbers.bytes(levels.stream().mapToLong(StoredSize::bytes).sum()));
      List<Part> parts =
          byLevel(level -> measure.applyAsLong(requireNonNull(point.levels().get(level))));
      bars.add(new Bar(Long.toString(point.snapshot()), detail, "", parts));
    }
    return HtmlCharts.columns(bars, axis);
  }

  private Element components() {
    return HtmlCharts.rows(
        survey.components().stream()
            .map(
                component ->
                    new Bar(
                        component.name(),
                        HumanNumbers.bytes(component.bytes())
                            + " · "
                            + HumanNumbers.percent(component.bytes(), status.size().bytes()),
                        "",
                        byLevel(level -> component.bytesByLevel().getOrDefault(level, 0L))))
            .toList());
  }

  private Element levels() {
    List<Element> rows = new ArrayList<>();
    rows.add(row("th", "Level", "Segments", "Links", "Size", "Bits per link"));
    status
        .levels()
        .forEach(
            (level, size) ->
                rows.add(
                    row(
                        "td",
                        key(level),
                        HumanNumbers.count(size.segments()),
                        HumanNumbers.roundCount(size.links()),
                        HumanNumbers.bytes(size.bytes()),
                        bitsPerLink(size))));
    return Html.of("table", rows);
  }

  private Element degrees() {
    List<Bar> bars = new ArrayList<>();
    for (long pages : shape.degrees()) {
      long highest = (1L << bars.size()) - 1;
      long lowest = (highest + 1) / 2;
      String range = lowest == highest ? "" : HumanNumbers.count(lowest) + " to ";
      String detail =
          HumanNumbers.count(pages, "page")
              + " with "
              + range
              + HumanNumbers.count(highest, "link");
      bars.add(new Bar(HumanNumbers.count(lowest), detail, "", List.of(new Part("graph", pages))));
    }
    return bars.isEmpty()
        ? Html.of("p.empty", "No pages.")
        : HtmlCharts.columns(bars, Axis::logarithmic);
  }

  private static Element leaders(List<TopCounts.Entry> entries, boolean withPages) {
    List<Bar> bars = new ArrayList<>();
    for (TopCounts.Entry entry : entries) {
      String pages = withPages ? HumanNumbers.count(entry.pages(), "page") + " · " : "";
      bars.add(
          new Bar(
              shorten(entry.name()),
              pages + HumanNumbers.count(entry.count(), "link"),
              "",
              List.of(new Part("graph", entry.count()))));
    }
    return bars.isEmpty() ? Html.of("p.empty", "No links.") : HtmlCharts.rows(bars);
  }

  private Element rejects() {
    List<Bar> bars = new ArrayList<>();
    for (RejectReason reason : survey.reasons()) {
      RejectedRecord first = reason.first();
      String excerpt = first.excerpt().isEmpty() ? "" : ": " + shorten(first.excerpt());
      String note = "First at " + shorten(first.input()) + ", " + first.position() + excerpt;
      bars.add(rejectBar(shorten(first.reason()), reason.count(), note));
    }
    long others = status.ingested().rejected() - bars.stream().mapToLong(Bar::total).sum();
    if (others > 0) {
      bars.add(rejectBar("other reasons", others, ""));
    }
    return card(
        "wide.prose",
        "Rejects by reason",
        "Records and links that were set aside",
        bars.isEmpty() ? Html.of("p.empty", "Nothing was rejected.") : HtmlCharts.rows(bars));
  }

  private static Bar rejectBar(String reason, long count, String note) {
    return new Bar(reason, HumanNumbers.count(count), note, List.of(new Part("rejected", count)));
  }

  private static List<Part> byLevel(ToLongFunction<SegmentLevel> value) {
    return LEVELS.stream()
        .map(level -> new Part(level.toString(), value.applyAsLong(level)))
        .toList();
  }

  private static Element legend() {
    return Html.of("p.legend", Stream.of(SegmentLevel.values()).map(StatusPage::key).toList());
  }

  private static Element key(SegmentLevel level) {
    return Html.of("span.key", Html.of("i." + level), level);
  }

  private static Element tile(String name, String figure, String note) {
    return Html.of("div", Html.of("dt", name), Html.of("dd.big", figure), Html.of("dd", note));
  }

  private static Element card(String classes, String title, String subtitle, Element... content) {
    return Html.of(
        "section." + classes, Html.of("h2", title), Html.of("p", subtitle), List.of(content));
  }

  private static Element row(String cell, Object... values) {
    return Html.of("tr", Stream.of(values).map(value -> Html.of(cell, value)).toList());
  }

  private static String bitsPerLink(StoredSize size) {
    return size.bitsPerLink() == null
        ? "–"
        : String.format(Locale.ROOT, "%.2f", size.bitsPerLink());
  }

  private static String shorten(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST_TEXT
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT)) + "…";
  }
}
