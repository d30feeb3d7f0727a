package dev.linkmill.store.history;

import dev.linkmill.LinkmillException;
import dev.linkmill.codec.io.CorruptFileException;
import dev.linkmill.store.manifest.CheckedJson;
import dev.linkmill.store.manifest.CommitOperation;
import dev.linkmill.store.manifest.InputTable;
import dev.linkmill.store.manifest.Manifest;
import dev.linkmill.store.manifest.ManifestLog;
import dev.linkmill.store.manifest.NumberedFiles;
import dev.linkmill.store.manifest.RejectFile;
import dev.linkmill.store.manifest.Run;
import dev.linkmill.store.segment.SegmentCheck;
import dev.linkmill.store.segment.SegmentEntry;
import dev.linkmill.store.segment.SegmentLevel;
import dev.linkmill.store.storage.Storage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks every file of every snapshot that a store keeps, and goes on past the faults that it
 * finds.
 */
public final class StoreVerifier {
  /** What was checked, and what is wrong. Each fault names its file. */
  public record Report(int snapshots, int files, long bytes, List<String> faults) {}

  private final ManifestLog log;
  private final Storage storage;
  private final List<String> faults = new ArrayList<>();

  /** For each data file, how to check it and the newest snapshot that lists it. */
  private final Map<String, Use> uses = new LinkedHashMap<>();

  private record Use(long snapshot, Runnable check) {}

  private StoreVerifier(Storage storage) {
    this.storage = storage;
    log = new ManifestLog(storage);
  }

  /**
   * Reads the whole store.
   *
   * @param progress is told, from any thread, how many files have been checked and how many there
   *     are
   */
  public static Report verify(Storage storage, BiConsumer<Integer, Integer> progress) {
    return new StoreVerifier(storage).verify(progress);
  }

  private Report verify(BiConsumer<Integer, Integer> progress) {
    List<Long> receipts = checkMarkers(log.receipts());
    List<Long> listed = log.manifests().after(-1);
    long floor = checkMarkers(log.floors()).stream().reduce(0L, Math::max);
    long newest =
        Math.max(
            floor,
            Stream.concat(receipts.stream(), listed.stream())
                .reduce(Math::max)
                .orElseGet(() -> log.latest().snapshot()));
    NavigableSet<Long> snapshots = tagged(faults::add);
    LongStream.rangeClosed(checkFloor(floor, listed), newest).forEach(snapshots::add);
    AtomicReference<@Nullable Manifest> previous = new AtomicReference<>();
    for (long snapshot : snapshots) {
      fault(
              () -> {
                Manifest manifest = log.load(snapshot);
                noteFiles(manifest);
                Manifest earlier = previous.getAndSet(manifest);
                checkManifest(manifest);
                if (earlier != null && earlier.snapshot() + 1 == snapshot) {
                  // Once expiry has freed a number, a paused writer may put a manifest there that
                  // belongs to no history.
                  fault(
                          () -> checkStep(earlier, manifest),
                          () -> hasExpired(snapshot - 1) || hasExpired(snapshot))
                      .ifPresent(faults::add);
                }
              },
              () -> hasExpired(snapshot))
          .ifPresent(faults::add);
    }
    AtomicInteger done = new AtomicInteger();
    AtomicLong bytes = new AtomicLong();
    faults.addAll(
        uses.entrySet().parallelStream()
            .flatMap(
                file -> {
                  Use use = file.getValue();
                  progress.accept(done.getAndIncrement(), uses.size());
                  return fault(
                      () -> {
                        bytes.addAndGet(storage.size(file.getKey()));
                        use.check().run();
                      },
                      () -> hasExpired(use.snapshot()))
                      .stream();
                })
            .toList());
    return new Report(snapshots.size(), uses.size(), bytes.get(), faults);
  }

  /**
   * Checks the floor files or the receipt files, and returns their numbers. Such a file may vanish
   * meanwhile, because it is deleted when a newer one is written.
   */
  private List<Long> checkMarkers(NumberedFiles markers) {
    List<Long> numbers = markers.after(-1);
    for (long number : numbers) {
      fault(
              () -> CheckedJson.read(storage.open(markers.name(number)), Object.class),
              () -> !markers.after(-1).contains(number))
          .ifPresent(faults::add);
    }
    return numbers;
  }

  /**
   * Returns the first snapshot to check. If the floor file is lost, all the snapshots that had
   * expired below it look lost too, so the fault names both causes.
   */
  private long checkFloor(long floor, List<Long> listed) {
    long first = listed.stream().filter(snapshot -> snapshot >= floor).findFirst().orElse(floor);
    if (first > floor && log.floor() == floor) {
      faults.add(
          storage.name()
              + "/"
              + log.manifests().name(floor)
              + " is missing, as is any other before snapshot "
              + first
              + ". If those had expired, it is "
              + storage.name()
              + "/"
              + log.floors().name(first)
              + " that is missing");
    }
    return first;
  }

  private NavigableSet<Long> tagged(Consumer<String> unreadable) {
    SnapshotTags tags = new SnapshotTags(storage);
    NavigableSet<Long> snapshots = new TreeSet<>();
    tags.names()
        .forEach(
            name ->
                fault(() -> tags.find(name).ifPresent(snapshots::add), () -> false)
                    .ifPresent(unreadable));
    return snapshots;
  }

  private boolean hasExpired(long snapshot) {
    return snapshot < log.floor() && !tagged(reportedAlready -> {}).contains(snapshot);
  }

  private void noteFiles(Manifest manifest) {
    manifest
        .segments()
        .forEach(
            entry ->
                uses.put(
                    entry.file(),
                    new Use(
                        manifest.snapshot(),
                        () -> SegmentCheck.verify(storage, manifest.nodes(), entry))));
    manifest
        .rejects()
        .forEach(
            file ->
                uses.put(file, new Use(manifest.snapshot(), () -> RejectFile.read(storage, file))));
    manifest
        .finished()
        .forEach(
            table ->
                uses.put(
                    table.file(),
                    new Use(
                        manifest.snapshot(),
                        () -> new InputTable(storage, table.file()).readAll())));
  }

  private void checkManifest(Manifest manifest) {
    require(
        manifest,
        Set.copyOf(manifest.files()).size() == manifest.files().size(),
        "it lists a file twice");
    for (Run run : manifest.runs()) {
      List<SegmentEntry> segments = run.segments();
      require(
          manifest,
          run.has(SegmentLevel.SEALED)
              || IntStream.range(1, segments.size())
                  .allMatch(
                      index ->
                          segments.get(index - 1).last().compareTo(segments.get(index).first())
                              < 0),
          "the segments of a merged run overlap");
    }
  }

  private void checkStep(Manifest earlier, Manifest manifest) {
    require(
        manifest, manifest.committedAt() >= earlier.committedAt(), "it is older than its parent");
    Set<String> lost = new HashSet<>(earlier.files());
    manifest.files().forEach(lost::remove);
    require(
        manifest,
        lost.equals(Set.copyOf(manifest.dropped())),
        "it does not follow from its parent: their files differ by others than it dropped");
    if (manifest.operation() != CommitOperation.ROLLBACK) {
      require(
          manifest,
          manifest.epoch() == earlier.epoch()
              && earlier.inputs().keySet().stream()
                  .map(log.inputs(manifest)::find)
                  .allMatch(Optional::isPresent),
          "it has lost its parent's epoch or one of its inputs");
      require(
          manifest,
          manifest.operation() == CommitOperation.SEAL
              ? manifest.tally().records() >= earlier.tally().records()
              : manifest.tally().equals(earlier.tally()),
          "its counts do not follow from its parent's");
    }
  }

  private void require(Manifest manifest, boolean condition, String otherwise) {
    if (!condition) {
      throw new CorruptFileException(
          storage.name() + "/" + log.manifests().name(manifest.snapshot()), 0, otherwise);
    }
  }

  /**
   * Runs a check and returns its fault, if any. A failure is no fault if the checked file has
   * expired meanwhile.
   */
  private static Optional<String> fault(Runnable check, BooleanSupplier expired) {
    try {
      check.run();
      return Optional.empty();
    } catch (LinkmillException fault) {
      return expired.getAsBoolean() ? Optional.empty() : Optional.ofNullable(fault.getMessage());
    }
  }
}
