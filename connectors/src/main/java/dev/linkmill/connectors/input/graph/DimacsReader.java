package dev.linkmill.connectors.input.graph;

import dev.linkmill.connectors.BadRecordException;
import dev.linkmill.connectors.input.EventBuilder;
import dev.linkmill.connectors.input.InputSample;
import dev.linkmill.connectors.input.OpenedInput;
import dev.linkmill.connectors.input.table.TableRow;
import java.util.regex.Pattern;

/** A graph of the DIMACS challenges: an {@code a} line is an arc, and an {@code e} line an edge. */
public final class DimacsReader extends SizedGraphReader {
  private static final Pattern COMMENT = Pattern.compile("\\s*c(\\W|$)");
  private static final Pattern PROBLEM = Pattern.compile("\\s*p\\s+[a-z]+\\s+\\d+\\s+\\d+\\s*");

  public DimacsReader(OpenedInput content, EventBuilder events) {
    super(content, events);
  }

  public static boolean recognizes(InputSample sample) {
    return sample.lines().stream()
        .filter(line -> !COMMENT.matcher(line).lookingAt())
        .findFirst()
        .map(line -> PROBLEM.matcher(line).matches())
        .orElse(sample.lines().size() == InputSample.MAX_LINES);
  }

  @Override
  void read(TableRow words) throws BadRecordException {
    switch (words.bytes()[words.start(0)]) {
      case 'a' -> readEntry(words, 1, false);
      case 'e' -> readEntry(words, 1, true);
      // Files of edges disagree on whether each counts once or twice, so only arcs are counted.
      case 'p' ->
          setSize(number(words, 2), words.text(1).matches("edges?|col") ? 0 : number(words, 3));
      case 'c' -> {}
      case 'n', 'v' -> events.skip();
      // The PACE challenges leave out the letter of an edge.
      case '1', '2', '3', '4', '5', '6', '7', '8', '9' -> readEntry(words, 0, true);
      default -> throw new BadRecordException("not a DIMACS line, which starts with c, p, a or e");
    }
  }
}
