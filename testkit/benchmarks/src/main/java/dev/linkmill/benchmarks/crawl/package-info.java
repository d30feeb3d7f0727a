/** Measures ingest, look-ups and size on real crawls, beside Paimon, RocksDB and Parquet. */
package dev.linkmill.benchmarks.crawl;
