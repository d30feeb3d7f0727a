package dev.linkmill.connectors.input;

import dev.linkmill.connectors.InputLimits;
import dev.linkmill.connectors.io.TextRecords;
import java.io.IOException;

/** What the readers of text formats share: positions, the size limit, and blank records. */
public abstract class TextFormatReader<R extends TextRecords> implements FormatReader {
  protected final R records;
  protected final EventBuilder events;

  protected TextFormatReader(R records, EventBuilder events) {
    this.records = records;
    this.events = events;
  }

  /** Reads the current record, which is not blank. */
  protected abstract void read(byte[] bytes, int start, int end) throws IOException;

  /** Called at the end of the text, to check that nothing is missing. */
  protected void finish() throws IOException {}

  @Override
  public final boolean next() throws IOException {
    if (!records.next()) {
      finish();
      return false;
    }
    if (records.tooLong()) {
      rejectRecord(InputLimits.exceeded("the record", InputLimits.RECORD_BYTES));
    } else if (LineStart.firstVisible(records.bytes(), records.start(), records.end())
        < records.end()) {
      read(records.bytes(), records.start(), records.end());
    }
    return true;
  }

  @Override
  public final String position() {
    return "line " + Math.max(1, records.line());
  }

  protected final void rejectRecord(String reason) {
    events.reject(reason, records.bytes(), records.start(), records.end());
  }
}
