package dev.linkmill.connectors.input.heritrix;

import dev.linkmill.connectors.input.EventBuilder;
import dev.linkmill.connectors.input.InputSample;
import dev.linkmill.connectors.input.LineStart;
import dev.linkmill.connectors.input.OpenedInput;
import dev.linkmill.connectors.input.TextFormatReader;
import dev.linkmill.connectors.io.LineRecords;
import java.io.EOFException;

/** Heritrix's {@code crawl.log}. */
public final class HeritrixLogReader extends TextFormatReader<LineRecords> {
  private final HeritrixLogLines log;
  private boolean cut;

  public HeritrixLogReader(OpenedInput content, EventBuilder events) {
    super(new LineRecords(content.utf8()), events);
    log = new HeritrixLogLines(content.options(), events);
  }

  public static boolean recognizes(InputSample sample) {
    return HeritrixLogLines.recognizes(sample.firstLine())
        || sample.mostLines(HeritrixLogLines::recognizes);
  }

  @Override
  protected void read(byte[] bytes, int start, int end) {
    if (!LineStart.isComment(bytes, start, end)) {
      cut = !log.parse(bytes, start, end) && !records.terminated();
    }
  }

  @Override
  protected void finish() throws EOFException {
    if (cut) {
      throw new EOFException("it ends inside a line");
    }
  }
}
