/** Summaries of a store's size, shape and progress, for its operator. */
@Internal
package dev.linkmill.store.status;

import dev.linkmill.Internal;
