/** The export formats, and the files that make up an export. */
@Internal
package dev.linkmill.connectors.export;

import dev.linkmill.Internal;
