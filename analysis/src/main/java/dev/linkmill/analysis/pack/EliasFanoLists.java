package dev.linkmill.analysis.pack;

import dev.linkmill.codec.bits.BitRange;
import dev.linkmill.codec.bits.BitReader;
import dev.linkmill.codec.bits.BitWriter;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.graph.LinkCursor;
import dev.linkmill.codec.ids.IdReader;
import dev.linkmill.codec.ids.IdWriter;
import dev.linkmill.codec.io.ByteSource;
import dev.linkmill.codec.io.FileType;
import dev.linkmill.codec.io.Section;
import dev.linkmill.codec.io.SectionFile;
import dev.linkmill.codec.io.SectionFileWriter;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.function.Supplier;

/**
 * Each list as a plain Elias-Fano sequence over all nodes, which gains nothing from locality or
 * from similar lists. It is a yardstick, and is never written to disk.
 *
 * <pre>
 * list = eg(0):degree low[degree] high[degree]      the high parts as unary gaps
 * </pre>
 */
final class EliasFanoLists implements LinkCursor {
  private static final FileType TYPE = new FileType("Elias-Fano graph", "LMEF", 1);
  private static final int LISTS = 0;

  /** The section that holds the bit at which each list starts, coded as ids are. */
  private static final int STARTS = 1;

  private final IdReader starts;
  private final BitRange lists;
  private final BitReader bits;
  private int[] targets = IntArrays.EMPTY_ARRAY;

  private EliasFanoLists(IdReader starts, BitRange lists) {
    this.starts = starts;
    this.lists = lists;
    bits = new BitReader(lists);
  }

  static byte[] write(Adjacency graph) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    SectionFileWriter file = new SectionFileWriter(TYPE, bytes);
    long[] starts = new long[graph.nodeCount() + 1];
    file.section(
        LISTS,
        section -> {
          BitWriter bits = new BitWriter(section);
          for (int node = 0; node < graph.nodeCount(); node++) {
            starts[node + 1] = starts[node] + writeList(graph, node, bits);
          }
          bits.flush();
        });
    file.section(STARTS, section -> IdWriter.write(starts, graph.nodeCount(), section));
    file.finish();
    return bytes.toByteArray();
  }

  static Supplier<LinkCursor> open(byte[] bytes) {
    SectionFile file = new SectionFile(TYPE, ByteSource.of(TYPE.description(), bytes));
    IdReader starts = new IdReader(file.section(STARTS));
    Section section = file.section(LISTS);
    BitRange lists = new BitRange(section, 0, section.size());
    return () -> new EliasFanoLists(starts, lists);
  }

  @Override
  public int read(int node) {
    bits.seek(lists, starts.id(node));
    int degree = (int) bits.readExpGolomb(0);
    int width = lowWidth(starts.count(), degree);
    targets = IntArrays.grow(targets, degree, 0);
    for (int index = 0; index < degree; index++) {
      targets[index] = (int) bits.read(width);
    }
    for (int index = 0, passed = 0; index < degree; passed += Integer.SIZE) {
      for (int ones = (int) bits.peek(); ones != 0 && index < degree; ones &= ones - 1, index++) {
        targets[index] |= (passed + Integer.numberOfTrailingZeros(ones) - index) << width;
      }
      bits.skip(Integer.SIZE);
    }
    return degree;
  }

  @Override
  public int[] targets() {
    return targets;
  }

  @Override
  public int offset() {
    return 0;
  }

  /** Returns the bits written. */
  private static long writeList(Adjacency graph, int node, BitWriter bits) {
    int degree = graph.degree(node);
    int width = lowWidth(graph.nodeCount(), degree);
    bits.writeExpGolomb(degree, 0);
    for (int link = graph.start(node); link < graph.end(node); link++) {
      bits.write(graph.targets()[link] & ((1L << width) - 1), width);
    }
    int high = 0;
    for (int link = graph.start(node); link < graph.end(node); link++) {
      for (; high < graph.targets()[link] >>> width; high++) {
        bits.writeFlag(false);
      }
      bits.writeFlag(true);
    }
    return BitWriter.expGolombLength(degree, 0) + degree * (width + 1L) + high;
  }

  private static int lowWidth(int nodeCount, int degree) {
    return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(nodeCount / Math.max(1, degree));
  }
}
