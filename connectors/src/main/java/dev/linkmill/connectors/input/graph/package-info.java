/** Reads numbered graphs in the Matrix Market and DIMACS formats. */
@Internal
package dev.linkmill.connectors.input.graph;

import dev.linkmill.Internal;
