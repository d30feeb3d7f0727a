package dev.linkmill.cli.options;

import dev.linkmill.LinkmillException;
import dev.linkmill.cli.command.Terminal;
import dev.linkmill.store.GraphStore;
import dev.linkmill.store.Pin;
import dev.linkmill.store.Snapshot;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that name a snapshot of a store. */
public final class SnapshotOptions {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Mixin StoreOption store;

  @Option(
      names = "--snapshot",
      paramLabel = "N|TAG",
      description = "The snapshot, by number or tag. Default: the newest.")
  @Nullable String name;

  @Option(
      names = "--at",
      paramLabel = "TIME",
      converter = OptionConverters.Time.class,
      description = "The snapshot that was the newest then, such as 2026-03-01T12:00:00Z.")
  @Nullable Instant time;

  public static Snapshot named(GraphStore graph, String name) {
    return name.matches("-?\\d{1,18}")
        ? graph.snapshot(Long.parseLong(name))
        : graph.snapshot(name);
  }

  public StoreOption store() {
    return store;
  }

  public boolean isGiven() {
    return name != null || time != null;
  }

  public Snapshot open() {
    if (name != null && time != null) {
      throw new ParameterException(command.commandLine(), "give --snapshot or --at, not both");
    }
    GraphStore graph = store.graph();
    if (name != null) {
      return named(graph, name);
    }
    return time == null ? graph.snapshot() : graph.snapshotAt(time);
  }

  /**
   * Pins a snapshot so that it does not expire during some work. A user who may not write to the
   * store gets a warning instead.
   */
  public Optional<Pin> pin(Snapshot snapshot, String work, Terminal terminal) {
    try {
      return Optional.of(store.graph().pin(snapshot.number()));
    } catch (LinkmillException refused) {
      terminal.note(
          "Warning: snapshot "
              + snapshot.number()
              + " is not pinned, and may expire during the "
              + work
              + ": "
              + refused.getMessage());
      return Optional.empty();
    }
  }
}
