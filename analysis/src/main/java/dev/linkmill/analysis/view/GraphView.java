package dev.linkmill.analysis.view;

import dev.linkmill.connectors.url.NodeLevel;
import dev.linkmill.store.graph.LinkTable;
import dev.linkmill.store.graph.NodeTable;
import dev.linkmill.store.table.RecordTable;
import java.io.Serializable;

/** The graph that is exported: a snapshot's links, filtered, then folded, then transposed. */
public record GraphView(PageFilter filter, NodeLevel level, boolean transposed)
    implements Serializable {
  /** Whether links that are read in node order are already in the order of the export. */
  public boolean keepsOrder() {
    return level == NodeLevel.PAGE && !transposed;
  }

  public LinkTable links(RecordTable pages) {
    LinkTable links = LinkTable.of(pages, filter.records(pages));
    if (level != NodeLevel.PAGE && links.size() > 0) {
      links = links.fold(level.groups(links.nodes().keys()));
    }
    return transposed ? links.transpose() : links;
  }

  /** The nodes that exist by a fetch, whether or not they have links. */
  public NodeTable fetched(RecordTable pages) {
    NodeTable nodes = NodeTable.fetched(pages, filter.records(pages));
    return level == NodeLevel.PAGE || nodes.size() == 0
        ? nodes
        : nodes.fold(level.groups(nodes.nodes().keys()));
  }
}
