/** The commands that list, check, prune and rewind snapshots. */
@Internal
package dev.linkmill.cli.history;

import dev.linkmill.Internal;
