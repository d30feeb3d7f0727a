package dev.linkmill.connectors.commoncrawl;

import dev.linkmill.connectors.export.ExportLayout;
import dev.linkmill.connectors.export.ExportTotals;
import dev.linkmill.connectors.export.tsv.TsvWriter;
import dev.linkmill.connectors.url.NodeLevel;
import dev.linkmill.store.graph.LinkTable;
import dev.linkmill.store.graph.NodeTable;
import dev.linkmill.store.storage.Storage;
import dev.linkmill.store.table.NameList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** The vertices and edges of Common Crawl's host and domain graphs. Each block is a gzip member. */
public record CommonCrawlLayout() implements ExportLayout {
  @Override
  public void encode(LinkTable links, BlockSink blocks) throws IOException {
    blocks.add(
        Channel.LINKS,
        gzip(output -> new TsvWriter(output).write(links.withoutWeights(), NodeLevel.PAGE)));
  }

  @Override
  public void encode(NodeTable nodes, BlockSink blocks) throws IOException {
    NameList ids = NodeLevel.PAGE.spell(nodes.nodes().keys());
    NameList reversedNames = (NameList) nodes.nodes().requireNames();
    blocks.add(Channel.NODES, gzip(output -> new TsvWriter(output).write(ids, reversedNames)));
  }

  @Override
  public void join(Blocks blocks, ExportTotals totals, Output output) throws IOException {
    join("vertices.txt.gz", blocks.of(Channel.NODES), output);
    join("edges.txt.gz", blocks.of(Channel.LINKS), output);
  }

  private static void join(String name, List<byte[]> members, Output output) throws IOException {
    output.concatenate(name, members.isEmpty() ? List.of(gzip(nothing -> {})) : members);
  }

  private static byte[] gzip(Storage.Content content) throws IOException {
    ByteArrayOutputStream member = new ByteArrayOutputStream();
    try (OutputStream output = new GZIPOutputStream(member, 1 << 16)) {
      content.writeTo(output);
    }
    return member.toByteArray();
  }
}
