/** Measures the exports of a generated crawl. */
package dev.linkmill.benchmarks.export;
