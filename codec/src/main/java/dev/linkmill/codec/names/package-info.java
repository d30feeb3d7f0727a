/** This package stores sorted names, and maps each name to its ordinal and back. */
@Internal
package dev.linkmill.codec.names;

import dev.linkmill.Internal;
