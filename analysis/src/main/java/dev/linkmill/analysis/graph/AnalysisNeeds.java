package dev.linkmill.analysis.graph;

/**
 * What an analysis asks of a graph.
 *
 * @param bytesPerNode the memory that it takes beside the graph
 * @param singleScan whether it reads the links only once, and in order
 */
public record AnalysisNeeds(int bytesPerNode, boolean singleScan) {}
