package dev.linkmill.store.manifest;

import java.util.Optional;

/**
 * A change that leads from one snapshot to the next. It is applied again to each new parent that
 * another writer commits first, and after an attempt whose outcome is unknown. An implementation
 * must therefore recognise a parent that already contains the change.
 */
public interface ManifestChange {
  /** Returns the next snapshot, or nothing if the change no longer applies. */
  Optional<Manifest> applyTo(Manifest parent, long now);
}
