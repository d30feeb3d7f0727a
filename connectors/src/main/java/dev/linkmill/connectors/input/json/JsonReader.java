package dev.linkmill.connectors.input.json;

import dev.linkmill.connectors.input.EventBuilder;
import dev.linkmill.connectors.input.InputSample;
import dev.linkmill.connectors.input.LineStart;
import dev.linkmill.connectors.input.OpenedInput;
import dev.linkmill.connectors.input.TextFormatReader;
import dev.linkmill.connectors.io.LineRecords;
import dev.linkmill.connectors.io.TextRecords;
import java.io.EOFException;
import java.util.List;
import java.util.regex.Pattern;

/** A file of JSON records: one on each line, in one array, or indented one after the other. */
public final class JsonReader extends TextFormatReader<TextRecords> {
  private static final Pattern START =
      Pattern.compile("\\s*(\\{\\s*(\"|}|$)|\\[\\s*([{\\[]|]\\s*$|$))");

  /** How many lines of something else, such as a log message, may come before the JSON. */
  private static final int LEADING_LINES = 5;

  private final JsonRecords parser;
  private boolean cut;

  public JsonReader(OpenedInput content, EventBuilder events) {
    super(
        spansLines(content.sample())
            ? new JsonObjects(content.utf8())
            : new LineRecords(content.utf8()),
        events);
    parser = new JsonRecords(content.options(), events);
  }

  public static boolean recognizes(InputSample sample) {
    return !fromStart(sample).isEmpty() || sample.mostLines(JsonReader::isWholeObject);
  }

  /**
   * Whether records span several lines. In doubt the file is read line by line, which keeps an
   * unbalanced record from swallowing the next.
   */
  private static boolean spansLines(InputSample sample) {
    List<String> lines = fromStart(sample);
    if (lines.isEmpty()) {
      return false;
    }
    String first = lines.get(0).strip();
    boolean hasObjectLines = lines.stream().anyMatch(JsonReader::isWholeObject);
    return first.startsWith("[")
        ? !(first.endsWith("]") && hasObjectLines)
        : !hasObjectLines && !first.endsWith("}");
  }

  /** The sampled lines from the first that starts JSON. */
  private static List<String> fromStart(InputSample sample) {
    List<String> lines = sample.lines();
    for (int index = 0; index < Math.min(lines.size(), LEADING_LINES); index++) {
      String line = lines.get(index);
      // Further down, a tab makes it likelier that this is an edge list with an odd name.
      if (START.matcher(line).lookingAt() && (index == 0 || line.indexOf('\t') < 0)) {
        return lines.subList(index, lines.size());
      }
    }
    return List.of();
  }

  private static boolean isWholeObject(String line) {
    return line.startsWith("{") && line.stripTrailing().endsWith("}");
  }

  @Override
  protected void read(byte[] bytes, int start, int end) {
    if (!LineStart.isComment(bytes, start, end)) {
      // The lines of an array that has lost its brackets still end in commas.
      int last = bytes[end - 1] == ',' && end - start > 1 ? end - 1 : end;
      cut = !parser.parse(bytes, start, last) && !records.terminated();
    }
  }

  @Override
  protected void finish() throws EOFException {
    if (cut) {
      throw new EOFException("it ends inside a JSON record");
    }
  }
}
