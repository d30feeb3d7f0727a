/** Links and nodes as tab-separated text. */
@Internal
package dev.linkmill.connectors.export.tsv;

import dev.linkmill.Internal;
