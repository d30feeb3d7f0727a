/** Writes and reads one segment file. */
@Internal
package dev.linkmill.store.segment;

import dev.linkmill.Internal;
