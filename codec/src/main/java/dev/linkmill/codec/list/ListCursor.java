package dev.linkmill.codec.list;

import dev.linkmill.codec.graph.LinkCursor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Looks up each list on its own, and switches to a scan while the requested nodes ascend in small
 * steps.
 */
final class ListCursor implements LinkCursor {
  /** Beyond this step, parsing the records between costs more than a look-up. */
  private static final int MAX_SCAN_STEP = 4;

  private static final int STEPS_BEFORE_SCAN = 8;

  private final ListSection section;
  private final ListBuffer buffer;
  private final ChainDecoder chains;
  private @Nullable ScanDecoder scan;
  private int previous = -1;
  private int closeSteps;
  private int offset;

  ListCursor(ListSection section, boolean remembersRecords) {
    this.section = section;
    buffer = new ListBuffer(section);
    chains = new ChainDecoder(section, buffer, remembersRecords);
  }

  @Override
  public int read(int node) {
    Objects.checkIndex(node, section.nodeCount());
    boolean close = Integer.compareUnsigned(node - previous - 1, MAX_SCAN_STEP) < 0;
    closeSteps = close ? closeSteps + 1 : 0;
    previous = node;
    if (closeSteps < STEPS_BEFORE_SCAN) {
      int end = chains.decode(node, scan == null ? ListBuffer.NOTHING : scan.used());
      offset = chains.start();
      return end - offset;
    }
    if (scan == null) {
      scan = new ScanDecoder(section, buffer, chains);
    }
    int end = scan.decode(node);
    offset = scan.start();
    return end - offset;
  }

  @Override
  public int[] targets() {
    return buffer.targets();
  }

  @Override
  public int offset() {
    return offset;
  }
}
