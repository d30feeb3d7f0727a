/** The sink, the limits and the error that all parsers share. */
@Internal
package dev.linkmill.connectors;

import dev.linkmill.Internal;
