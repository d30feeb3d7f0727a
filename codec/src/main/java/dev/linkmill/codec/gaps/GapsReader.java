package dev.linkmill.codec.gaps;

import dev.linkmill.codec.ans.AnsDecoder;
import dev.linkmill.codec.ans.BitCoder;
import dev.linkmill.codec.ans.ShortAnsDecoder;
import dev.linkmill.codec.bits.HybridIntegers;
import dev.linkmill.codec.graph.LinkCursor;
import dev.linkmill.codec.graph.LinkReader;
import dev.linkmill.codec.ids.IdReader;
import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.CorruptFileException;
import dev.linkmill.codec.io.Section;
import dev.linkmill.codec.table.SectionBits;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** Reads the gaps format, which docs/formats/gaps.md specifies. */
public final class GapsReader implements LinkReader {
  private static final int PREAMBLE_FIELDS = 4;
  private static final int MAX_VARINT_BYTES = 5;
  private static final int MAX_PREAMBLE_BYTES = PREAMBLE_FIELDS * MAX_VARINT_BYTES;

  private final int nodeCount;
  private final int linkCount;
  private final long sectionBits;
  private final long modelBits;
  private final GapsCodebook codebook;
  private final Section records;
  private final SectionBits recordBits;
  private final IdReader index;

  public GapsReader(Section section) {
    ByteReader preamble = section.reader(0, Math.min(section.size(), MAX_PREAMBLE_BYTES));
    nodeCount = preamble.readVarInt(Integer.MAX_VALUE - 1);
    linkCount = preamble.readVarInt(Integer.MAX_VALUE);
    int modelBytes = preamble.readVarInt(section.size());
    int recordBytes = preamble.readVarInt(section.size());
    long recordsStart = (long) preamble.position() + modelBytes;
    long indexStart = recordsStart + recordBytes;
    sectionBits = (long) section.size() * Byte.SIZE;
    modelBits = recordsStart * Byte.SIZE;
    records = section.slice(recordsStart, recordBytes);
    recordBits = new SectionBits(records);
    index = new IdReader(section.slice(indexStart, section.size() - indexStart));
    if (index.count() != nodeCount + 1) {
      throw section.corrupt(
          indexStart, "the index has " + index.count() + " marks for " + nodeCount + " nodes");
    }
    AnsDecoder models = new AnsDecoder(section.reader(preamble.position(), modelBytes));
    codebook = GapsCodebook.BLANK.code(new BitCoder.Reader(models));
    models.finish();
  }

  @Override
  public int nodeCount() {
    return nodeCount;
  }

  @Override
  public long linkCount() {
    return linkCount;
  }

  @Override
  public LinkCursor cursor() {
    return new Cursor();
  }

  @Override
  public Map<String, Long> bitsByComponent() {
    long choices = 0;
    long degrees = 0;
    long firsts = 0;
    long gaps = 0;
    ShortAnsDecoder stream = new ShortAnsDecoder(recordBits);
    for (int node = 0; node < nodeCount; node++) {
      if (seek(node, stream)) {
        long atChoice = stream.bitsLeft();
        GapsModel model = codebook.readChoice(stream);
        long atDegree = stream.bitsLeft();
        model.degrees().read(stream);
        long atFirst = stream.bitsLeft();
        model.firsts().read(stream);
        choices += atChoice - atDegree;
        degrees += atDegree - atFirst;
        firsts += atFirst - stream.bitsLeft();
        gaps += stream.bitsLeft();
      }
    }
    Map<String, Long> bits = new LinkedHashMap<>();
    bits.put("model", modelBits);
    bits.put("choices of model", choices);
    bits.put("degrees", degrees);
    bits.put("first targets", firsts);
    bits.put("gaps", gaps);
    bits.put("index", sectionBits - modelBits - choices - degrees - firsts - gaps);
    return bits;
  }

  @Override
  public Map<String, Long> parameters() {
    return Map.of("models", (long) codebook.size());
  }

  /** Begins the record of a node, or returns false if its list is empty. */
  private boolean seek(int node, ShortAnsDecoder stream) {
    long start = offset(node);
    long end = offset(node + 1);
    if (start == end) {
      return false;
    }
    if (start < 0 || start > end || end > (long) records.size() * Byte.SIZE) {
      throw records.corrupt(
          records.size(), "the index puts node " + node + " from bit " + start + " to " + end);
    }
    stream.seek(start, end);
    return true;
  }

  private long offset(int node) {
    return index.id(node) - node;
  }

  private CorruptFileException corrupt(int node, String fault) {
    return records.corrupt(offset(node) / Byte.SIZE, "the record of node " + node + " " + fault);
  }

  private final class Cursor implements LinkCursor {
    private final ShortAnsDecoder stream = new ShortAnsDecoder(recordBits);
    private int[] targets = IntArrays.EMPTY_ARRAY;

    @Override
    public int read(int node) {
      if (!seek(Objects.checkIndex(node, nodeCount), stream)) {
        return 0;
      }
      GapsModel model = codebook.readChoice(stream);
      int degree = model.degrees().read(stream) + 1;
      if (degree <= 0 || degree > Math.min(nodeCount, linkCount)) {
        throw corrupt(node, "has more targets than the graph allows");
      }
      if (degree > targets.length) {
        targets = IntArrays.grow(targets, degree, 0);
      }
      long first = (long) node + HybridIntegers.unfold(model.firsts().read(stream));
      long target = first;
      targets[0] = (int) target;
      NumberCode gaps = model.gaps();
      for (int link = 1; link < degree; link++) {
        target += 1 + Integer.toUnsignedLong(gaps.read(stream));
        targets[link] = (int) target;
      }
      if (first < 0 || target >= nodeCount) {
        throw corrupt(node, "has a target outside the graph");
      }
      if (!stream.isFinished()) {
        throw corrupt(node, "does not end with its last gap");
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
  }
}
