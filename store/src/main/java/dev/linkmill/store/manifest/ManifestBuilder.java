package dev.linkmill.store.manifest;

import dev.linkmill.store.key.KeyKind;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A snapshot in the making. What is not set stays as its parent has it. */
public final class ManifestBuilder {
  private final Manifest parent;
  private final CommitOperation operation;
  private final NavigableMap<String, InputPosition> inputs;
  private long cleanedBefore;
  private KeyKind nodes;
  private long declaredNodes;
  private InputCounts tally;
  private List<Run> runs;
  private List<FinishedInputs> finished;
  private List<WriterMark> writers;
  private List<String> rejects;

  ManifestBuilder(Manifest parent, CommitOperation operation) {
    this(parent, operation, parent);
  }

  /** Takes the graph and the input positions from {@code content}. */
  ManifestBuilder(Manifest parent, CommitOperation operation, Manifest content) {
    this.parent = parent;
    this.operation = operation;
    cleanedBefore = parent.cleanedBefore();
    writers = parent.writers();
    inputs = new TreeMap<>(content.inputs());
    finished = content.finished();
    nodes = content.nodes();
    declaredNodes = content.declaredNodes();
    tally = content.tally();
    runs = content.runs();
    rejects = content.rejects();
  }

  public ManifestBuilder runs(List<Run> all) {
    runs = List.copyOf(all);
    return this;
  }

  public ManifestBuilder rejects(List<String> all) {
    rejects = List.copyOf(all);
    return this;
  }

  public ManifestBuilder moveInputs(Map<String, InputPosition> moved) {
    inputs.putAll(moved);
    return this;
  }

  public ManifestBuilder cleanBefore(long date) {
    cleanedBefore = Math.max(cleanedBefore, date);
    return this;
  }

  /** Leaves an input that has moved since the tables were made, which hides what they say of it. */
  ManifestBuilder foldInputs(Map<String, InputPosition> folded, List<FinishedInputs> tables) {
    folded.forEach(inputs::remove);
    finished = List.copyOf(tables);
    return this;
  }

  ManifestBuilder nodes(KeyKind kind) {
    nodes = kind;
    return this;
  }

  ManifestBuilder writers(List<WriterMark> all) {
    writers = List.copyOf(all);
    return this;
  }

  ManifestBuilder add(InputCounts read, long declared, List<String> rejectFiles) {
    tally = tally.plus(read);
    declaredNodes = Math.max(declaredNodes, declared);
    rejects = Stream.concat(rejects.stream(), rejectFiles.stream()).toList();
    return this;
  }

  public Manifest build(long now) {
    long snapshot = parent.snapshot() + 1;
    long epoch = operation == CommitOperation.ROLLBACK ? snapshot : parent.epoch();
    Set<String> kept = new HashSet<>(Manifest.files(runs, rejects, finished));
    List<String> dropped = parent.files().stream().filter(file -> !kept.contains(file)).toList();
    return new Manifest(
        snapshot,
        now,
        operation,
        epoch,
        cleanedBefore,
        nodes,
        declaredNodes,
        tally,
        runs,
        inputs,
        finished,
        writers,
        rejects,
        dropped);
  }
}
