/** Degrees, searches and PageRank. */
@Internal
package dev.linkmill.analysis.algorithm;

import dev.linkmill.Internal;
