/** The sorted tables that the tasks of an export exchange. */
@Internal
package dev.linkmill.store.graph;

import dev.linkmill.Internal;
