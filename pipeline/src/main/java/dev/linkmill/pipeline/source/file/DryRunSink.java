package dev.linkmill.pipeline.source.file;

import static java.util.Objects.requireNonNullElse;

import dev.linkmill.LinkmillException;
import dev.linkmill.connectors.input.TruncatedInputException;
import dev.linkmill.connectors.input.detection.EventReader;
import dev.linkmill.connectors.input.detection.InputFile;
import dev.linkmill.pipeline.source.CountingSink;
import dev.linkmill.pipeline.source.RejectPolicy;
import dev.linkmill.store.event.Event;
import dev.linkmill.store.key.KeyKind;
import dev.linkmill.store.manifest.RejectedRecord;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Counts what a parser finds, and keeps none of it. */
public final class DryRunSink extends CountingSink {
  private static final int CONVINCING_LINKS = 100;

  private @Nullable RejectedRecord firstReject;

  DryRunSink(Place place) {
    super(place);
  }

  /**
   * Refuses a file that cannot be read, or is nearly all rejects, before any of it is in a store
   * and would be skipped next time. A sound file is read only a little way.
   */
  public static void requireReadable(InputFile file, KeyKind nodes) {
    try (EventReader reader = file.open(nodes)) {
      DryRunSink dryRun = new DryRunSink(Place.of(file, reader));
      dryRun.read(reader);
      Optional<LinkmillException> refusal =
          RejectPolicy.ofInput(dryRun.tally(), dryRun.firstReject, nodes);
      if (refusal.isPresent()) {
        throw refusal.get();
      }
    }
  }

  private void read(EventReader reader) {
    try {
      while ((tally().links() < CONVINCING_LINKS || RejectPolicy.nearlyAllRejected(tally()))
          && reader.next(this)) {
        endRecord();
      }
    } catch (TruncatedInputException cutShort) {
      // The records before the cut are judged here. The real reading reports that the file is cut
      // short.
    }
  }

  @Override
  protected void accept(Event event) {}

  @Override
  protected void setAside(RejectedRecord reject) {
    firstReject = requireNonNullElse(firstReject, reject);
  }
}
