/** Measures the link formats, node orders and integer codes, beside WebGraph's. */
package dev.linkmill.benchmarks.codec;
