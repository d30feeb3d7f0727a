package dev.linkmill.store.history;

import java.io.Serializable;
import java.time.Duration;

/**
 * Says which snapshots and files a store keeps. A snapshot stays as long as the age rule, the count
 * rule, a tag or a pin requires it.
 *
 * @param age every snapshot that has been the newest within this time
 * @param snapshots at least this many of the newest, and never fewer than one
 * @param orphanAge how long a file that no snapshot has taken may still be on its way to a commit
 */
public record RetentionPolicy(Duration age, int snapshots, Duration orphanAge)
    implements Serializable {}
