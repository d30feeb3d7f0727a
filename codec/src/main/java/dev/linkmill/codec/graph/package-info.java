/** The interfaces through which every link format takes and gives lists. */
@Internal
package dev.linkmill.codec.graph;

import dev.linkmill.Internal;
