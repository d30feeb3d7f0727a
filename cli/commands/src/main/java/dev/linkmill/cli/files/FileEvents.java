package dev.linkmill.cli.files;

import static java.util.Objects.requireNonNull;

import dev.linkmill.LinkmillException;
import dev.linkmill.cli.command.HumanNumbers;
import dev.linkmill.cli.command.Terminal;
import dev.linkmill.connectors.input.TruncatedInputException;
import dev.linkmill.connectors.input.detection.EventReader;
import dev.linkmill.connectors.input.detection.InputFile;
import dev.linkmill.pipeline.source.CountingSink;
import dev.linkmill.store.event.Event;
import dev.linkmill.store.key.KeyKind;
import dev.linkmill.store.manifest.InputCounts;
import dev.linkmill.store.manifest.RejectedRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads files on the calling thread, for the commands that have no store to keep rejects in. */
public final class FileEvents {
  private static final int RECORDS_PER_PROGRESS = 1024;

  private final Terminal terminal;
  private final Consumer<Event> events;
  private final Consumer<RejectedRecord> rejects;
  private final List<String> cutShort = new ArrayList<>();
  private InputCounts counts = InputCounts.ZERO;

  /** The sink of the latest file. It carries on the declared node count of the files before it. */
  private @Nullable Sink latest;

  public FileEvents(Terminal terminal, Consumer<Event> events, Consumer<RejectedRecord> rejects) {
    this.terminal = terminal;
    this.events = events;
    this.rejects = rejects;
  }

  /**
   * Reads one file. If it is cut short, its events so far are kept, and {@link #requireWhole} fails
   * later.
   */
  public void read(InputFile file, KeyKind nodes) {
    try (EventReader reader = file.open(nodes)) {
      Sink sink = new Sink(CountingSink.Place.of(file, reader));
      sink.declareNodes(declaredNodes());
      latest = sink;
      readAll(reader, sink);
    } catch (TruncatedInputException truncated) {
      cutShort.add(requireNonNull(truncated.getMessage()));
    }
  }

  /** Returns the counts of the files that have been read to their end. */
  public InputCounts counts() {
    return counts;
  }

  /**
   * Returns the highest node count that a file has declared, including the file that is being read.
   */
  public long declaredNodes() {
    return latest == null ? 0 : latest.declaredNodes();
  }

  public void requireWhole() {
    if (!cutShort.isEmpty()) {
      throw new LinkmillException(String.join("; ", cutShort) + ". Try again with a whole copy");
    }
  }

  private void readAll(EventReader reader, Sink sink) {
    try {
      for (long records = 1; reader.next(sink); records++) {
        sink.endRecord();
        if (records % RECORDS_PER_PROGRESS == 0) {
          terminal.progress(() -> "Read " + HumanNumbers.inputCounts(counts.plus(sink.tally())));
        }
      }
    } finally {
      counts = counts.plus(sink.tally());
    }
  }

  private final class Sink extends CountingSink {
    Sink(Place place) {
      super(place);
    }

    @Override
    protected void accept(Event event) {
      events.accept(event);
    }

    @Override
    protected void setAside(RejectedRecord reject) {
      rejects.accept(reject);
    }
  }
}
