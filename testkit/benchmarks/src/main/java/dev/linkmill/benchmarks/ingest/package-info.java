/** Measures the ingest of generated crawls from Kafka: its speed, scale and latency. */
package dev.linkmill.benchmarks.ingest;
