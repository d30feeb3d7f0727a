/**
 * The model and the coder of the primed names format, which docs/formats/names.md specifies. This
 * package codes single blocks. The package above it cuts, indexes and caches them.
 */
@Internal
package dev.linkmill.codec.names.primed;

import dev.linkmill.Internal;
