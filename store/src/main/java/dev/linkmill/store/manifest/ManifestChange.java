package dev.linkmill.store.manifest;

import java.util.Optional;

/**
 * A step from one snapshot to the next. It is tried again on each parent that wins a race, and
 * after a try whose outcome is unknown, so it must know a parent that already has it.
 */
public interface ManifestChange {
  /** Returns the next snapshot, or nothing if the change no longer applies. */
  Optional<Manifest> applyTo(Manifest parent, long now);
}
