package dev.linkmill.connectors.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Pattern;

/** Tells blank lines and comments from data, alike in every text format. */
public final class LineStart {
  /**
   * Matches the error that a spreadsheet writes for a failed formula. In a row's first cell it
   * would look like a comment.
   */
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/A|DIV/0!|REF!|VALUE!|NAME\\?|NUM!|NULL!)");

  private LineStart() {}

  /** Returns the index of the line's first visible character, or {@code end} for a blank line. */
  public static int firstVisible(byte[] line, int start, int end) {
    int at = start;
    // 1A is the end-of-file mark of DOS.
    while (at < end
        && (isBlank(line[at]) || line[at] == '\r' || line[at] == '\n' || line[at] == 0x1a)) {
      at++;
    }
    return at;
  }

  public static boolean isComment(byte[] line, int start, int end) {
    int first = firstVisible(line, start, end);
    if (first == end || (line[first] != '#' && line[first] != '%')) {
      return false;
    }
    String opening = new String(line, first, Math.min(end - first, 8), ISO_8859_1);
    return !SPREADSHEET_ERROR.matcher(opening).lookingAt();
  }

  public static boolean isBlank(byte value) {
    return value == ' ' || value == '\t';
  }
}
