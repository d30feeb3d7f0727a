/** The phrase format: sorted names, any one of which is quick to read. */
@Internal
package dev.linkmill.codec.names.phrase;

import dev.linkmill.Internal;
