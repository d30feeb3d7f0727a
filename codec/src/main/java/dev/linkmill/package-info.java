/** The annotation and the exception that all modules of linkmill share. */
package dev.linkmill;
