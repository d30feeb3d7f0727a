package dev.linkmill.cli.inspect;

import dev.linkmill.cli.command.HumanNumbers;
import dev.linkmill.cli.command.Terminal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** Charts made of plain boxes, whose text keeps its size and whose bars fit any width. */
final class HtmlCharts {
  private static final int MOST_STEPS = 4;
  private static final int MOST_LABELS = 8;

  /**
   * A piece of a bar.
   *
   * @param colour a class of the style sheet
   */
  record Part(String colour, long value) {}

  /**
   * @param detail a column's tooltip, or the figure at a row's end
   * @param note the small print under a row
   */
  record Bar(String label, String detail, String note, List<Part> parts) {
    long total() {
      return parts.stream().mapToLong(Part::value).sum();
    }
  }

  /**
   * A vertical axis.
   *
   * @param ticks evenly spaced, from the bottom up
   * @param share where a value falls, from 0 to 1
   */
  record Axis(List<String> ticks, LongToDoubleFunction share) {
    static Axis ofBytes(List<Bar> bars) {
      return linear(bars, LongStream.iterate(1, step -> step * 2), HumanNumbers::roundBytes);
    }

    static Axis ofCounts(List<Bar> bars) {
      LongStream steps =
          LongStream.iterate(1, decade -> decade * 10)
              .flatMap(decade -> LongStream.of(decade, 2 * decade, 5 * decade));
      return linear(bars, steps, HumanNumbers::roundCount);
    }

    /** Makes a logarithmic axis that starts a step below 1, so that a count of 1 shows. */
    static Axis logarithmic(List<Bar> bars) {
      int decades = (int) Math.ceil(Math.log10((double) Math.max(1, highest(bars))));
      Stream<String> powers =
          LongStream.iterate(1, power -> power * 10)
              .limit(decades + 1L)
              .mapToObj(HumanNumbers::roundCount);
      return new Axis(
          Stream.concat(Stream.of(""), powers).toList(),
          value -> value == 0 ? 0 : (Math.log10((double) value) + 1) / (decades + 1));
    }

    private static Axis linear(List<Bar> bars, LongStream steps, LongFunction<String> label) {
      long highest = Math.max(1, highest(bars));
      long step = steps.filter(size -> size * MOST_STEPS >= highest).findFirst().orElseThrow();
      long count = (highest + step - 1) / step;
      return new Axis(
          LongStream.rangeClosed(0, count).mapToObj(tick -> label.apply(tick * step)).toList(),
          value -> (double) value / (count * step));
    }
  }

  private HtmlCharts() {}

  static Element columns(List<Bar> bars, Function<List<Bar>, Axis> axisOf) {
    Axis axis = axisOf.apply(bars);
    // Labels are counted back from the last bar, which always has one.
    int labelStep = (bars.size() + MOST_LABELS - 1) / MOST_LABELS;
    List<Element> columns = new ArrayList<>();
    for (int index = 0; index < bars.size(); index++) {
      Bar bar = bars.get(index);
      boolean labelled = (bars.size() - 1 - index) % labelStep == 0;
      columns.add(
          Html.of(
                  "div.column",
                  stack(bar, "height", axis.share().applyAsDouble(bar.total())),
                  labelled ? Html.of("span.label", bar.label()) : List.of())
              .attr("role", "img")
              .attr("title", bar.detail()));
    }
    return Html.of(
        "div.plot",
        Html.of(
            "div.grid",
            axis.ticks().stream().map(tick -> Html.of("div", Html.of("span", tick))).toList()),
        Html.of("div.columns", columns));
  }

  static Element rows(List<Bar> bars) {
    long highest = Math.max(1, highest(bars));
    return Html.of(
        "ol.rows",
        bars.stream()
            .map(
                bar ->
                    Html.of(
                        "li",
                        Html.of("span.name", bar.label())
                            .attr("title", Terminal.printable(bar.label())),
                        Html.of("span.figure", bar.detail()),
                        Html.of("div.track", stack(bar, "width", (double) bar.total() / highest)),
                        bar.note().isEmpty() ? List.of() : Html.of("span.note", bar.note())))
            .toList());
  }

  /**
   * Returns the parts of a bar, or none for a bar of zero, which the style sheet would draw as a
   * sliver.
   */
  private static List<Element> stack(Bar bar, String dimension, double share) {
    List<Element> parts =
        bar.parts().stream()
            .filter(part -> part.value() > 0)
            .map(
                part ->
                    Html.of("i." + part.colour())
                        .attr("style", percent(dimension, (double) part.value() / bar.total())))
            .toList();
    return parts.isEmpty()
        ? List.of()
        : List.of(Html.of("div.stack", parts).attr("style", percent(dimension, share)));
  }

  private static String percent(String dimension, double share) {
    return String.format(Locale.ROOT, "%s:%.2f%%", dimension, 100 * share);
  }

  private static long highest(List<Bar> bars) {
    return bars.stream().mapToLong(Bar::total).max().orElse(0);
  }
}
