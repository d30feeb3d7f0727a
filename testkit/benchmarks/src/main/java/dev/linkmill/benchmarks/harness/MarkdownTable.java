package dev.linkmill.benchmarks.harness;

import java.util.ArrayList;
import java.util.List;

/** A Markdown table that also reads well in a terminal. */
public final class MarkdownTable {
  private MarkdownTable() {}

  /** The first row has the headings. All columns but the first are aligned to the right. */
  public static String render(List<List<String>> cells) {
    List<List<String>> rows = new ArrayList<>(cells);
    int[] widths = new int[rows.get(0).size()];
    List<String> rule = new ArrayList<>();
    for (int column = 0; column < widths.length; column++) {
      for (List<String> row : rows) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
      rule.add("-".repeat(widths[column] - 1) + (column == 0 ? "-" : ":"));
    }
    rows.add(1, rule);

    StringBuilder table = new StringBuilder();
    for (List<String> row : rows) {
      for (int column = 0; column < widths.length; column++) {
        String padding = " ".repeat(widths[column] - row.get(column).length());
        table.append(column == 0 ? "| " + row.get(0) + padding : " | " + padding + row.get(column));
      }
      table.append(" |\n");
    }
    return table.toString();
  }
}
