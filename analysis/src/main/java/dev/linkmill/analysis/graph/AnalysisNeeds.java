package dev.linkmill.analysis.graph;

/**
 * The memory and the access that an analysis needs.
 *
 * @param bytesPerNode the memory that the analysis takes beside the graph
 * @param singleScan whether it reads the links only once, and in order
 */
public record AnalysisNeeds(int bytesPerNode, boolean singleScan) {}
