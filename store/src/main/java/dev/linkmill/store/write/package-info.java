/** Turns the batches of a seal into chunks. */
@Internal
package dev.linkmill.store.write;

import dev.linkmill.Internal;
