package dev.linkmill.store.manifest;

import java.util.Optional;

/**
 * Makes an earlier snapshot's graph and input positions current. It starts a new epoch, which
 * fences every ingest and compaction under way.
 */
public record Rollback(Manifest target) implements ManifestChange {
  @Override
  public Optional<Manifest> applyTo(Manifest parent, long now) {
    return Optional.of(new ManifestBuilder(parent, CommitOperation.ROLLBACK, target).build(now));
  }
}
