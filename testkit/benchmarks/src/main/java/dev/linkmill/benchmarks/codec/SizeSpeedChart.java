package dev.linkmill.benchmarks.codec;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** Draws size against time as SVG, with a panel for each operation. */
final class SizeSpeedChart {
  /** Okabe and Ito's colours, which stay apart for colour-blind readers. */
  private static final List<String> COLOURS =
      List.of("#000000", "#56b4e9", "#0072b2", "#009e73", "#d55e00", "#cc79a7", "#e69f00");

  private static final int PANEL_WIDTH = 320;
  private static final int PLOT_LEFT = 62;
  private static final int PLOT_WIDTH = 236;
  private static final int PLOT_TOP = 104;
  private static final int PLOT_BOTTOM = 324;
  private static final int HEIGHT = 376;
  private static final int MARGIN = 16;
  private static final int LEGEND_STEP = 130;
  private static final int MOST_SIZE_STEPS = 6;
  private static final int MOST_DIVIDED_DECADES = 3;
  private static final double DECADES_OF_MARGIN = 0.4;

  private final StringBuilder svg = new StringBuilder();
  private final List<CodecResult> results;

  private SizeSpeedChart(List<CodecResult> results) {
    this.results = results;
  }

  static String render(String graphName, List<CodecResult> results) {
    return new SizeSpeedChart(results).draw(graphName.replace("&", "&amp;").replace("<", "&lt;"));
  }

  private String draw(String graphName) {
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif'"
            + " font-size='12' fill='#333'>",
        PANEL_WIDTH * TimedOperation.OF_CODECS.size(), HEIGHT);
    add("<rect width='100%%' height='100%%' fill='#fff'/>");
    add(
        "<text x='%d' y='26' font-size='15'><tspan font-weight='bold'>%s</tspan>: size against time"
            + " on one thread. Lower left is better.</text>",
        MARGIN, graphName);
    for (int index = 0; index < results.size(); index++) {
      int left = MARGIN + index * LEGEND_STEP;
      dot(index, left + 6, 50);
      label(left + 18, 54, "start", results.get(index).contender().name());
    }
    for (int index = 0; index < TimedOperation.OF_CODECS.size(); index++) {
      panel(TimedOperation.OF_CODECS.get(index), index * PANEL_WIDTH + PLOT_LEFT);
    }
    add("</svg>");
    return svg.toString();
  }

  private void panel(TimedOperation operation, int left) {
    add(
        "<text x='%d' y='%d' font-weight='bold'>%s</text>",
        left, PLOT_TOP - 14, operation.heading());
    double largestSize = sizeAxis(left);
    DoubleSummaryStatistics powers =
        results.stream().mapToDouble(each -> Math.log10(each.time(operation))).summaryStatistics();
    double lowest = powers.getMin() - DECADES_OF_MARGIN;
    double decades = powers.getMax() + DECADES_OF_MARGIN - lowest;
    double decadeHeight = (PLOT_BOTTOM - PLOT_TOP) / decades;
    for (int power = (int) Math.floor(lowest); power <= lowest + decades; power++) {
      for (int digit : decades > MOST_DIVIDED_DECADES ? List.of(1) : List.of(1, 2, 5)) {
        double y = PLOT_BOTTOM - (power + Math.log10(digit) - lowest) * decadeHeight;
        if (y >= PLOT_TOP && y <= PLOT_BOTTOM) {
          line(left, y, left + PLOT_WIDTH, y);
          label(left - 6, y + 4, "end", roundNumber(digit, power));
        }
      }
    }
    for (int index = 0; index < results.size(); index++) {
      CodecResult result = results.get(index);
      dot(
          index,
          left + result.bitsPerLink() / largestSize * PLOT_WIDTH,
          PLOT_BOTTOM - (Math.log10(result.time(operation)) - lowest) * decadeHeight);
    }
  }

  /** Returns the size at the right edge. */
  private double sizeAxis(int left) {
    double largest = results.stream().mapToDouble(CodecResult::bitsPerLink).max().orElseThrow();
    long step = (long) Math.ceil(largest / MOST_SIZE_STEPS);
    int steps = (int) Math.ceil(largest / step);
    for (int tick = 0; tick <= steps; tick++) {
      double x = left + (double) tick * PLOT_WIDTH / steps;
      line(x, PLOT_TOP, x, PLOT_BOTTOM);
      label(x, PLOT_BOTTOM + 18, "middle", Long.toString(tick * step));
    }
    label(left + PLOT_WIDTH / 2.0, PLOT_BOTTOM + 38, "middle", "bits a link");
    return (double) steps * step;
  }

  private static String roundNumber(int digit, int power) {
    List<String> suffixes = List.of("", " k", " M", " G");
    int thousands = Math.max(0, Math.min(power / 3, suffixes.size() - 1));
    return BigDecimal.valueOf(digit).scaleByPowerOfTen(power - 3 * thousands).toPlainString()
        + suffixes.get(thousands);
  }

  private void dot(int index, double x, double y) {
    add(
        "<circle cx='%.1f' cy='%.1f' r='6' fill='%s' stroke='#fff'><title>%s</title></circle>",
        x, y, COLOURS.get(index % COLOURS.size()), results.get(index).contender().name());
  }

  private void line(double fromX, double fromY, double toX, double toY) {
    add("<path d='M%.1f %.1fL%.1f %.1f' stroke='#ddd'/>", fromX, fromY, toX, toY);
  }

  private void label(double x, double y, String anchor, String text) {
    add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, text);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void add(String element, Object... values) {
    svg.append(String.format(Locale.ROOT, element, values)).append('\n');
  }
}
