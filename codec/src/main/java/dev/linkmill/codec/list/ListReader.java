package dev.linkmill.codec.list;

import dev.linkmill.codec.graph.LinkCursor;
import dev.linkmill.codec.graph.LinkReader;
import dev.linkmill.codec.io.Section;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads the list format, which docs/formats/list.md specifies. */
public final class ListReader implements LinkReader {
  private final ListSection section;
  private final long bitCount;

  public ListReader(Section section) {
    this.section = new ListSection(section);
    bitCount = (long) section.size() * Byte.SIZE;
  }

  @Override
  public int nodeCount() {
    return section.nodeCount();
  }

  @Override
  public long linkCount() {
    return section.linkCount();
  }

  @Override
  public LinkCursor cursor() {
    return new ListCursor(section, /* remembersRecords= */ true);
  }

  @Override
  public LinkCursor uncachedCursor() {
    return new ListCursor(section, /* remembersRecords= */ false);
  }

  @Override
  public Map<String, Long> bitsByComponent() {
    long references = 0;
    long copies = 0;
    long residuals = 0;
    StepDecoder steps = section.steps();
    for (int node = 0; node < nodeCount(); node += ListLayout.BLOCK_NODES) {
      ListGroup group = section.groupOf(node);
      int table = steps.firstTable();
      for (long position = group.blockStart(node); position < group.blockEnd(node); ) {
        int entry = steps.entry(table, group.bits().peek(position), group.bits(), position);
        int operation = StepDecoder.operation(entry);
        int length = StepDecoder.length(entry);
        if (operation <= EditSteps.RUN) {
          residuals += length;
        } else if (operation < EditSteps.EMPTY) {
          copies += length;
        } else {
          references += length;
        }
        position += length;
        table = StepDecoder.nextTable(entry);
      }
    }
    long model = section.headBytes() * Byte.SIZE;
    Map<String, Long> bits = new LinkedHashMap<>();
    bits.put("model", model);
    bits.put("references", references);
    bits.put("copy blocks", copies);
    bits.put("residuals", residuals);
    bits.put("index", bitCount - model - references - copies - residuals);
    return bits;
  }
}
