/** Measures a store's commits, look-ups and size on generated crawls. */
package dev.linkmill.benchmarks.store;
