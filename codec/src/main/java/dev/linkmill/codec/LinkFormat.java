package dev.linkmill.codec;

import dev.linkmill.codec.archive.ArchiveReader;
import dev.linkmill.codec.archive.ArchiveWriter;
import dev.linkmill.codec.full.FullReader;
import dev.linkmill.codec.full.FullWriter;
import dev.linkmill.codec.gaps.GapsReader;
import dev.linkmill.codec.gaps.GapsWriter;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.graph.Effort;
import dev.linkmill.codec.graph.LinkReader;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.io.Section;
import dev.linkmill.codec.list.ListReader;
import dev.linkmill.codec.list.ListWriter;
import dev.linkmill.codec.stripe.StripeReader;
import dev.linkmill.codec.stripe.StripeWriter;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The ways to store a graph's links in one section of a file. */
public enum LinkFormat {
  /** Huffman codes and short reference chains: any one list is quick to read. */
  LIST(1) {
    @Override
    public void write(Adjacency graph, Effort effort, ByteWriter output) {
      ListWriter.write(graph, effort, output);
    }

    @Override
    public LinkReader open(Section section) {
      return new ListReader(section);
    }
  },

  /** ANS with fixed contexts and unbounded chains: small, and quick to scan. */
  FULL(2) {
    @Override
    public void write(Adjacency graph, Effort effort, ByteWriter output) {
      FullWriter.write(graph, effort, output);
    }

    @Override
    public LinkReader open(Section section) {
      return FullReader.open(section);
    }
  },

  /** ANS with learned context trees: the smallest. Reading one list decodes its block. */
  ARCHIVE(3) {
    @Override
    public void write(Adjacency graph, Effort effort, ByteWriter output) {
      ArchiveWriter.write(graph, effort, output);
    }

    @Override
    public LinkReader open(Section section) {
      return ArchiveReader.open(section);
    }
  },

  /** ANS over each list's own gaps: a list needs no other, so similar lists save little. */
  GAPS(4) {
    @Override
    public void write(Adjacency graph, Effort effort, ByteWriter output) {
      GapsWriter.write(graph, effort, output);
    }

    @Override
    public LinkReader open(Section section) {
      return new GapsReader(section);
    }
  },

  /**
   * Links near the diagonal go into a stripe, where they are tested in constant time. The other
   * links are stored in the list format.
   */
  STRIPE(5) {
    @Override
    public void write(Adjacency graph, Effort effort, ByteWriter output) {
      StripeWriter.write(graph, effort, output);
    }

    @Override
    public LinkReader open(Section section) {
      return new StripeReader(section, ListReader::new);
    }
  };

  private final int id;

  LinkFormat(int id) {
    this.id = id;
  }

  public static Optional<LinkFormat> byId(int id) {
    return Arrays.stream(values()).filter(format -> format.id == id).findFirst();
  }

  /** The number by which files name this format. It never changes. */
  public int id() {
    return id;
  }

  /** Whether a whole block is decoded for one list. A cursor then keeps its last block. */
  public boolean isInBlocks() {
    return this == FULL || this == ARCHIVE;
  }

  /** Appends a whole section, on the calling thread. Equal arguments give equal bytes. */
  public abstract void write(Adjacency graph, Effort effort, ByteWriter output);

  /** Opens what {@link #write} wrote, in constant time. */
  public abstract LinkReader open(Section section);

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
