/** Packs a numbered graph into one file. */
@Internal
package dev.linkmill.analysis.pack;

import dev.linkmill.Internal;
