/** Sums a store up for its operator. */
@Internal
package dev.linkmill.store.status;

import dev.linkmill.Internal;
