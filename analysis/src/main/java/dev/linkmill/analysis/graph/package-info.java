/** A packed file or a snapshot as one compressed graph in memory. */
@Internal
package dev.linkmill.analysis.graph;

import dev.linkmill.Internal;
