package dev.linkmill.codec.packed;

import dev.linkmill.codec.LinkFormat;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.graph.Effort;
import dev.linkmill.codec.graph.LinkReader;
import dev.linkmill.codec.ids.IdReader;
import dev.linkmill.codec.ids.IdWriter;
import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.ByteSource;
import dev.linkmill.codec.io.FileType;
import dev.linkmill.codec.io.Section;
import dev.linkmill.codec.io.SectionFile;
import dev.linkmill.codec.io.SectionFileWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One numbered graph in one file: its links between ordinals, and the id of each ordinal. Safe to
 * share between threads. The layout is in docs/formats/packed.md.
 */
public final class PackedGraph {
  static final FileType TYPE = new FileType("packed graph", "LMPK", 1);
  static final int SUMMARY = 0;
  static final int IDS = 1;
  static final int LINKS = 2;

  private final SectionFile file;
  private final LinkFormat format;
  private final long declaredNodes;
  private final IdReader ids;
  private final LinkReader links;

  private PackedGraph(SectionFile file) {
    this.file = file;
    ByteReader summary = file.section(SUMMARY).reader();
    int formatId = summary.readByte();
    format =
        LinkFormat.byId(formatId)
            .orElseThrow(() -> summary.corrupt("there is no link format " + formatId));
    declaredNodes = summary.readVarLong();
    if (declaredNodes < 0) {
      throw summary.corrupt("the declared node count is above 2^63-1");
    }
    Section idSection = file.section(IDS);
    ids = new IdReader(idSection);
    links = format.open(file.section(LINKS));
    if (ids.count() != links.nodeCount()) {
      throw idSection.corrupt(0, mismatch(ids.count(), links.nodeCount()));
    }
  }

  /**
   * Writes a whole file with the most effort, and leaves the stream open.
   *
   * @param ids the id of each node of {@code links}: strictly ascending and not negative
   * @param declaredNodes ids below this exist even if {@code ids} leaves them out
   */
  public static void write(
      long[] ids, Adjacency links, long declaredNodes, LinkFormat format, OutputStream output)
      throws IOException {
    write(ids, links, declaredNodes, format, Effort.BEST, output);
  }

  /** Writes a whole file with the given effort, and leaves the stream open. */
  public static void write(
      long[] ids,
      Adjacency links,
      long declaredNodes,
      LinkFormat format,
      Effort effort,
      OutputStream output)
      throws IOException {
    if (ids.length != links.nodeCount()) {
      throw new IllegalArgumentException(mismatch(ids.length, links.nodeCount()));
    }
    if (declaredNodes < 0) {
      throw new IllegalArgumentException("cannot declare " + declaredNodes + " nodes");
    }
    SectionFileWriter file = new SectionFileWriter(TYPE, output);
    file.section(
        SUMMARY,
        section -> {
          section.writeByte(format.id());
          section.writeVarLong(declaredNodes);
        });
    file.section(IDS, section -> IdWriter.write(ids, ids.length, section));
    file.section(LINKS, section -> format.write(links, effort, section));
    file.finish();
  }

  public static boolean isPacked(ByteSource source) {
    return TYPE.matches(source);
  }

  /** Reads the footer and the small tables, never the whole file. */
  public static PackedGraph open(ByteSource source) {
    return new PackedGraph(new SectionFile(TYPE, source));
  }

  public LinkFormat format() {
    return format;
  }

  /** Maps the ordinals of {@link #links} to ids, and back. */
  public IdReader ids() {
    return ids;
  }

  public LinkReader links() {
    return links;
  }

  /** Ids below this exist even if {@link #ids} leaves them out. */
  public long declaredNodes() {
    return declaredNodes;
  }

  /**
   * Returns the bits that each component of the file takes, in the order to show them. The values
   * add up to the file's size.
   */
  public Map<String, Long> bitsByComponent() {
    long idBytes = file.section(IDS).size();
    long containerBytes = file.size() - idBytes - file.section(LINKS).size();
    Map<String, Long> bits = new LinkedHashMap<>(links.bitsByComponent());
    bits.merge("node ids", idBytes * Byte.SIZE, Long::sum);
    bits.merge("container and checksums", containerBytes * Byte.SIZE, Long::sum);
    return Collections.unmodifiableMap(bits);
  }

  private static String mismatch(int ids, int nodes) {
    return "there are " + ids + " ids for " + nodes + " nodes";
  }
}
