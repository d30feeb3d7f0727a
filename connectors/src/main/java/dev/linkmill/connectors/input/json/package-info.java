/** Reads JSON events, in linkmill's own form and in those of several crawlers. */
@Internal
package dev.linkmill.connectors.input.json;

import dev.linkmill.Internal;
