/** Puts the files of an export in a folder or a bucket, so that they appear whole or not at all. */
@Internal
package dev.linkmill.connectors.export.destination;

import dev.linkmill.Internal;
