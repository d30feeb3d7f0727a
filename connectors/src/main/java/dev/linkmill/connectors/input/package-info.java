/** What the readers of all input families share: options, samples, and building events. */
@Internal
package dev.linkmill.connectors.input;

import dev.linkmill.Internal;
