/** Answers look-ups and scans across the segments of a snapshot. */
@Internal
package dev.linkmill.store.read;

import dev.linkmill.Internal;
